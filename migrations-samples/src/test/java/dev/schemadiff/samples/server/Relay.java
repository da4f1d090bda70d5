package dev.schemadiff.samples.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Stands between a client and a server, and acts when the client first sends some text. */
public final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final AtomicBoolean acted = new AtomicBoolean();

  /** {@code action} returns whether the connection goes on. */
  public Relay(Server server, String text, BooleanSupplier action) throws IOException {
    new Thread(
            () -> {
              try (Socket client = listener.accept();
                  Socket upstream = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
                new Thread(() -> copy(upstream, client)).start();
                byte[] buffer = new byte[65_536];
                for (int count; (count = client.getInputStream().read(buffer)) > 0; ) {
                  if (new String(buffer, 0, count, UTF_8).contains(text)
                      && !acted.getAndSet(true)
                      && !action.getAsBoolean()) {
                    return;
                  }
                  upstream.getOutputStream().write(buffer, 0, count);
                }
              } catch (IOException e) {
                System.err.println("The relay has ended: " + e);
              }
            })
        .start();
  }

  private static void copy(Socket from, Socket to) {
    try {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException e) {
      System.err.println("The relay has ended: " + e);
    }
  }

  public String url() {
    return "mysql://root@127.0.0.1:"
        + listener.getLocalPort()
        + "/"
        + Server.DATABASE
        + "?sslMode=disable";
  }

  public boolean hasActed() {
    return acted.get();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}

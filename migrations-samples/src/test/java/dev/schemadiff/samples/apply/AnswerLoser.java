package dev.schemadiff.samples.apply;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.samples.server.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** A network that passes a statement on to the server, and breaks in place of its answer. */
final class AnswerLoser implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Server server;
  private final String statement;

  AnswerLoser(Server server, String statement) throws IOException {
    this.server = server;
    this.statement = statement;
    new Thread(this::accept).start();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        Socket upstream = new Socket(InetAddress.getLoopbackAddress(), server.port());
        AtomicBoolean isSent = new AtomicBoolean();
        new Thread(
                () ->
                    copy(
                        client,
                        upstream,
                        text -> {
                          isSent.compareAndSet(false, text.contains(statement));
                          return true;
                        }))
            .start();
        new Thread(() -> copy(upstream, client, text -> !isSent.get())).start();
      }
    } catch (IOException e) {
      // The test has ended.
    }
  }

  private static void copy(Socket from, Socket to, Predicate<String> passes) {
    try (from;
        to) {
      byte[] buffer = new byte[65_536];
      for (int count;
          (count = from.getInputStream().read(buffer)) > 0
              && passes.test(new String(buffer, 0, count, UTF_8)); ) {
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException e) {
      // The other direction has closed the sockets.
    }
  }

  String url() {
    return "mysql://root@127.0.0.1:"
        + listener.getLocalPort()
        + "/"
        + Server.DATABASE
        + "?sslMode=disable";
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}

package dev.schemadiff.samples.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/**
 * Asks each client for its password in clear, as RDS does for an IAM account, and then denies
 * access. None of the servers that the tests install has a plugin that asks so.
 */
final class CleartextServer implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final List<String> received = new CopyOnWriteArrayList<>();
  private final SSLContext context = SSLContext.getInstance("TLS");
  private final boolean hasTls;

  /** {@code folder} has the {@link Certificates}. */
  CleartextServer(Path folder, boolean hasTls) throws IOException, GeneralSecurityException {
    this.hasTls = hasTls;
    char[] password = Certificates.STORE_PASSWORD.toCharArray();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(KeyStore.getInstance(folder.resolve("all.p12").toFile(), password), password);
    context.init(keys.getKeyManagers(), null, null);
    new Thread(this::serve).start();
  }

  String url() {
    return "mysql://iam@127.0.0.1:" + listener.getLocalPort() + "/shop";
  }

  /** What clients have answered when they were asked for the password. */
  List<String> received() {
    return received;
  }

  private void serve() {
    while (!listener.isClosed()) {
      try (Socket client = listener.accept()) {
        talkTo(client);
      } catch (IOException e) {
        System.err.println("A connection has ended: " + e);
      }
    }
  }

  private void talkTo(Socket plain) throws IOException {
    // The protocol and version, a connection's number, a seed, and the capabilities: 0x0800 is TLS.
    String greeting =
        "0a" + hex("8.4.0\0") + "01000000" + hex("12345678\0") + (hasTls ? "018a" : "0182");
    String rest = "ff0200" + "2800" + "15" + "00".repeat(10) + hex("123456789012\0");
    send(plain, 0, greeting + rest + hex("mysql_native_password\0"));
    receive(plain);
    Socket client = plain;
    int number = 2;
    if (hasTls) {
      client = context.getSocketFactory().createSocket(plain, InputStream.nullInputStream(), true);
      receive(client);
      number++;
    }
    send(client, number, "fe" + hex("mysql_clear_password\0"));
    received.add(receive(client).replace("\0", ""));
    send(client, number + 2, "ff1504" + hex("#28000Access denied"));
  }

  private static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(UTF_8));
  }

  private static void send(Socket to, int number, String hex) throws IOException {
    String header = "%02x0000%02x".formatted(hex.length() / 2, number);
    to.getOutputStream().write(HexFormat.of().parseHex(header + hex));
  }

  private static String receive(Socket from) throws IOException {
    byte[] header = from.getInputStream().readNBytes(4);
    if (header.length < 4) {
      throw new IOException("the client has hung up");
    }
    int length = Byte.toUnsignedInt(header[0]) + 256 * Byte.toUnsignedInt(header[1]);
    return new String(from.getInputStream().readNBytes(length), UTF_8);
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}

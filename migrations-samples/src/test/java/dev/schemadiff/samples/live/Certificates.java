package dev.schemadiff.samples.live;

import dev.schemadiff.samples.server.Processes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** Makes the files for a server with TLS, with the JDK's keytool. */
public final class Certificates {
  static final String STORE_PASSWORD = "st0re-secret";

  private Certificates() {}

  /**
   * Writes the authority {@code right}, the certificate {@code server} for the host localhost that
   * it has signed, the certificate {@code client} that it has signed too, and the authority {@code
   * wrong}. Each is a .pem file, a trust store (.jks) and a hashed folder, and the server's key is
   * server.key.
   */
  public static void write(Path folder) throws IOException, GeneralSecurityException {
    Path all = folder.resolve("all.p12");
    generate(all, "-alias right -dname CN=right -ext bc:c");
    generate(all, "-alias wrong -dname CN=wrong -ext bc:c");
    generate(all, "-alias server -dname CN=localhost -ext san=dns:localhost -signer right");
    generate(all, "-alias client -dname CN=client -signer right -keyalg RSA");
    char[] password = STORE_PASSWORD.toCharArray();
    KeyStore keys = KeyStore.getInstance(all.toFile(), password);
    Files.writeString(
        folder.resolve("server.key"),
        pem("PRIVATE KEY", keys.getKey("server", password).getEncoded()));
    writeClient(folder, keys);
    for (String name : List.of("right", "wrong", "server", "client")) {
      String pem = pem("CERTIFICATE", keys.getCertificate(name).getEncoded());
      Files.writeString(folder.resolve(name + ".pem"), pem);
      Files.writeString(Files.createDirectory(folder.resolve(name)).resolve("0123abcd.0"), pem);
      KeyStore trusted = KeyStore.getInstance("JKS");
      trusted.load(null, null);
      trusted.setCertificateEntry(name, keys.getCertificate(name));
      try (OutputStream out = Files.newOutputStream(folder.resolve(name + ".jks"))) {
        trusted.store(out, password);
      }
    }
  }

  /** The client's key as PKCS #8, in the older PKCS #1 that MySQL writes, and in a key store. */
  private static void writeClient(Path folder, KeyStore keys)
      throws IOException, GeneralSecurityException {
    char[] password = STORE_PASSWORD.toCharArray();
    byte[] key = keys.getKey("client", password).getEncoded();
    Files.writeString(folder.resolve("client.key"), pem("PRIVATE KEY", key));
    // PKCS #8 puts 26 bytes before an RSA key.
    Files.writeString(
        folder.resolve("client-rsa.key"),
        pem("RSA PRIVATE KEY", Arrays.copyOfRange(key, 26, key.length)));
    Files.writeString(
        folder.resolve("client-both.pem"),
        pem("PRIVATE KEY", key) + pem("CERTIFICATE", keys.getCertificate("client").getEncoded()));
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setKeyEntry(
        "client", keys.getKey("client", password), password, keys.getCertificateChain("client"));
    try (OutputStream out = Files.newOutputStream(folder.resolve("client.p12"))) {
      store.store(out, password);
    }
  }

  private static void generate(Path store, String arguments) {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Stream<String> common =
        Stream.of(keytool, "-keystore", store.toString(), "-storepass", STORE_PASSWORD);
    Stream<String> own =
        Stream.of(
            ("-genkeypair " + (arguments.contains("-keyalg") ? "" : "-keyalg EC ") + arguments)
                .split(" ", -1));
    Processes.run(Stream.concat(common, own).toList(), "").orThrow();
  }

  private static String pem(String kind, byte[] bytes) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n";
  }
}

package dev.schemadiff.cli.internal.connect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The certificate with which the client proves who it is. The driver takes one only as the file of
 * a key store, so one is written for the moment of connecting. Only its owner can read that file,
 * and its random password never leaves this process.
 */
final class ClientCertificate implements AutoCloseable {
  private static final String STORE_TYPE = "JKS";

  private final Path file;
  private final String password = UUID.randomUUID().toString();

  private ClientCertificate(Key key, Certificate[] chain)
      throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(STORE_TYPE);
    store.load(null, null);
    store.setKeyEntry("client", key, password.toCharArray(), chain);
    file = Files.createTempFile("schemadiff", ".jks");
    try (OutputStream out = Files.newOutputStream(file)) {
      store.store(out, password.toCharArray());
    }
  }

  /** From PEM files, which may be one and the same. */
  static ClientCertificate ofPem(
      ClientOption option, Path certificates, Path key, Optional<String> passphrase) {
    Path reading = certificates;
    try {
      String blocks =
          Pattern.compile("(?s)-----BEGIN CERTIFICATE-----.*?-----END CERTIFICATE-----")
              .matcher(Files.readString(certificates, ISO_8859_1))
              .results()
              .map(MatchResult::group)
              .collect(joining("\n"));
      if (blocks.isEmpty()) {
        throw new CertificateException("it has no certificate in PEM form");
      }
      Certificate[] chain =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(blocks.getBytes(ISO_8859_1)))
              .toArray(Certificate[]::new);
      reading = key;
      PrivateKey privateKey =
          PemKey.read(Files.readString(key, ISO_8859_1), chain[0].getPublicKey(), passphrase);
      requirePair(privateKey, chain[0].getPublicKey());
      return new ClientCertificate(privateKey, chain);
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw unreadable(option, reading, e);
    }
  }

  /** From the first key of a PKCS #12 or JKS file. */
  static ClientCertificate ofStore(
      ClientOption option, Path path, String storePassword, String keyPassword) {
    try {
      KeyStore store = KeyStore.getInstance(path.toFile(), storePassword.toCharArray());
      for (String alias : Collections.list(store.aliases())) {
        if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
          return new ClientCertificate(
              store.getKey(alias, keyPassword.toCharArray()), store.getCertificateChain(alias));
        }
      }
      throw new KeyException("it has no private key");
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw unreadable(option, path, e);
    }
  }

  /** With another certificate's key, the server would only hang up. */
  private static void requirePair(PrivateKey key, PublicKey owner) throws GeneralSecurityException {
    String algorithm =
        Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA").get(key.getAlgorithm());
    if (algorithm != null) {
      Signature signature = Signature.getInstance(algorithm);
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(owner);
      if (!signature.verify(signed)) {
        throw new KeyException("it is the key of another certificate");
      }
    }
  }

  private static SchemaException unreadable(ClientOption option, Path path, Exception cause) {
    return Messages.error(
        Code.CONNECTION,
        "%s cannot be read for the client certificate: %s; see %s"
            .formatted(
                path, Files.exists(path) ? cause.getMessage() : "there is no such file", option));
  }

  void configure(Properties driver) {
    driver.setProperty("keyStore", file.toUri().toString());
    driver.setProperty("keyStoreType", STORE_TYPE);
    driver.setProperty("keyStorePassword", password);
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException inUse) {
      file.toFile().deleteOnExit();
    }
  }
}

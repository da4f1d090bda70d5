package dev.schemadiff.cli.internal.connect;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Reads the certificates to trust, as PEM text for the driver. Given them in that form, the driver
 * trusts nothing else. Given a trust store or nothing, it also takes any certificate from a MariaDB
 * server that knows the account's password.
 */
final class Authorities {
  private Authorities() {}

  /** Those that Java trusts by default. */
  static String ofJava() {
    try {
      return pem(inTrustStore(null));
    } catch (GeneralSecurityException e) {
      throw Messages.error(
          Code.CONNECTION, "Java's trusted certificates cannot be read; name some with --ssl-ca");
    }
  }

  /** Those in the file, folder or trust store that an option names. */
  static String named(ClientOption option, Path path, Optional<String> storePassword) {
    try {
      if (TlsSpellings.TRUST_STORES.contains(option.key())) {
        char[] password = storePassword.map(String::toCharArray).orElse(null);
        return pem(inTrustStore(KeyStore.getInstance(path.toFile(), password)));
      }
      return pem(
          option.key().equals(TlsSpellings.AUTHORITY_FOLDER) ? inFolder(path) : inFile(path));
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw Messages.error(
          Code.CONNECTION,
          "the certificates in %s cannot be read: %s; mend %s"
              .formatted(
                  path, Files.exists(path) ? e.getMessage() : "there is no such file", option));
    }
  }

  private static Collection<? extends Certificate> inFile(Path file)
      throws IOException, CertificateException {
    try (InputStream in = Files.newInputStream(file)) {
      return CertificateFactory.getInstance("X.509").generateCertificates(in);
    }
  }

  /** OpenSSL looks in a folder only for files named by a hash, such as {@code 5ad8a5d6.0}. */
  private static List<Certificate> inFolder(Path folder) throws IOException, CertificateException {
    List<Certificate> certificates = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        if (file.getFileName().toString().matches("\\p{XDigit}{8}\\.\\d+")) {
          certificates.addAll(inFile(file));
        }
      }
    }
    return certificates;
  }

  private static List<Certificate> inTrustStore(@Nullable KeyStore store)
      throws GeneralSecurityException {
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers());
  }

  private static String pem(Collection<? extends Certificate> certificates)
      throws CertificateException {
    if (certificates.isEmpty()) {
      throw new CertificateException("there are none");
    }
    Base64.Encoder lines = Base64.getMimeEncoder(64, "\n".getBytes(US_ASCII));
    StringBuilder text = new StringBuilder();
    for (Certificate certificate : certificates) {
      text.append("-----BEGIN CERTIFICATE-----\n")
          .append(lines.encodeToString(certificate.getEncoded()))
          .append("\n-----END CERTIFICATE-----\n");
    }
    return text.toString();
  }
}

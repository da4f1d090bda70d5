package dev.schemadiff.cli.internal.connect;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Reads a private key in the forms that OpenSSL and the servers write. Java reads only PKCS #8. */
final class PemKey {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)-----BEGIN ((?:\\w+ )?)PRIVATE KEY-----(.*?)-----END");
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};

  private PemKey() {}

  /** {@code owner} is the public key of the certificate, which tells the algorithm. */
  static PrivateKey read(String pem, PublicKey owner, Optional<String> password)
      throws IOException, GeneralSecurityException {
    Matcher block = BLOCK.matcher(pem);
    if (!block.find()) {
      throw new KeyException("it has no private key in PEM form");
    }
    if (block.group(2).contains("Proc-Type:")) {
      throw new KeyException(
          "it is encrypted in OpenSSL's old way, which `openssl pkcs8 -topk8` converts");
    }
    byte[] bytes = Base64.getMimeDecoder().decode(block.group(2));
    PKCS8EncodedKeySpec key =
        switch (block.group(1)) {
          case "" -> new PKCS8EncodedKeySpec(bytes);
          case "ENCRYPTED " ->
              decrypted(
                  bytes,
                  password.orElseThrow(
                      () -> new KeyException("it is encrypted, and no `ssl-passphrase` is given")));
          default ->
              new PKCS8EncodedKeySpec(
                  element(SEQUENCE, VERSION_ZERO, algorithm(owner), element(OCTET_STRING, bytes)));
        };
    try {
      return KeyFactory.getInstance(owner.getAlgorithm()).generatePrivate(key);
    } catch (InvalidKeySpecException e) {
      throw new KeyException(
          "it is no " + owner.getAlgorithm() + " key, which the certificate needs", e);
    }
  }

  /** Java 17 tells the cipher of a PBES2 key only as the text of its parameters. */
  private static PKCS8EncodedKeySpec decrypted(byte[] bytes, String password)
      throws IOException, GeneralSecurityException {
    EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(bytes);
    String name =
        info.getAlgName().startsWith("PBEWith")
            ? info.getAlgName()
            : String.valueOf(info.getAlgParameters());
    Cipher cipher = Cipher.getInstance(name);
    cipher.init(
        Cipher.DECRYPT_MODE,
        SecretKeyFactory.getInstance(name).generateSecret(new PBEKeySpec(password.toCharArray())),
        info.getAlgParameters());
    try {
      return info.getKeySpec(cipher);
    } catch (InvalidKeySpecException e) {
      throw new KeyException("the passphrase is wrong", e);
    }
  }

  /** In DER, a public key is a sequence whose first element names the algorithm and any curve. */
  private static byte[] algorithm(PublicKey key) {
    byte[] der = key.getEncoded();
    int start = der[1] >= 0 ? 2 : 2 + (der[1] & 0x7f);
    return Arrays.copyOfRange(der, start, start + 2 + der[start + 1]);
  }

  /** A DER element: its tag, its length, and its content. */
  private static byte[] element(int tag, byte[]... parts) {
    int length = Stream.of(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 0xff) {
      out.write(0x82);
      out.write(length >> 8);
    } else if (length > 0x7f) {
      out.write(0x81);
    }
    out.write(length);
    Stream.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}

package dev.schemadiff.model.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/**
 * Converts text from another encoding to UTF-8. Bytes that are invalid in that encoding are an
 * error.
 */
final class Utf8InputStream extends InputStream {
  private static final int CHUNK = 8192;

  private final Reader text;
  private final Charset encoding;
  private ByteBuffer ready = ByteBuffer.allocate(0);

  Utf8InputStream(InputStream in, Charset encoding) {
    this.text = new InputStreamReader(in, encoding.newDecoder());
    this.encoding = encoding;
  }

  @Override
  public int read() throws IOException {
    return refill() ? ready.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!refill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, offset, count);
    return count;
  }

  private boolean refill() throws IOException {
    if (ready.hasRemaining()) {
      return true;
    }
    char[] chunk = new char[CHUNK + 1];
    try {
      int count = text.read(chunk, 0, CHUNK);
      if (count > 0 && Character.isHighSurrogate(chunk[count - 1])) {
        count += text.read(chunk, count, 1);
      }
      ready = UTF_8.encode(CharBuffer.wrap(chunk, 0, Math.max(0, count)));
    } catch (CharacterCodingException e) {
      throw new IOException("it is not valid " + encoding, e);
    }
    return ready.hasRemaining();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}

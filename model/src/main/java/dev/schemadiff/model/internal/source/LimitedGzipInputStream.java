package dev.schemadiff.model.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * Unpacks gzip, and fails once the output is far larger than any real dump of that size would give.
 */
final class LimitedGzipInputStream extends GZIPInputStream {
  private static final long ALLOWANCE = 64L << 20;
  private static final int MAX_RATIO = 300;

  private long packed;
  private long unpacked;

  LimitedGzipInputStream(InputStream in) throws IOException {
    super(in, 1 << 16);
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    packed += len;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = super.read(into, offset, length);
    unpacked += count;
    if (unpacked > ALLOWANCE + MAX_RATIO * packed) {
      throw new IOException(
          "it unpacks to more than the limit of 64 MiB plus " + MAX_RATIO + " times its size");
    }
    return count;
  }
}

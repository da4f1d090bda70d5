package dev.schemadiff.cli.internal.connect;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/**
 * A connection to a Unix socket, as much of a {@link Socket} as the driver and TLS need. Java has
 * such a connection only as a channel, whose blocking reads take no timeout. So the channel does
 * not block, and a selector does the waiting.
 */
final class ChannelSocket extends Socket {
  private final SocketChannel channel;
  private final Selector readable;
  private final Selector writable;
  private volatile int timeoutMillis;

  ChannelSocket(String path) throws IOException {
    channel = SocketChannel.open(UnixDomainSocketAddress.of(path));
    channel.configureBlocking(false);
    readable = channel.register(Selector.open(), SelectionKey.OP_READ).selector();
    writable = channel.register(Selector.open(), SelectionKey.OP_WRITE).selector();
  }

  @Override
  public InputStream getInputStream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
        int count = channel.read(buffer);
        while (count == 0 && length > 0) {
          await(readable);
          count = channel.read(buffer);
        }
        return count;
      }
    };
  }

  @Override
  public OutputStream getOutputStream() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
        while (buffer.hasRemaining()) {
          if (channel.write(buffer) == 0) {
            await(writable);
          }
        }
      }
    };
  }

  private void await(Selector selector) throws IOException {
    try {
      if (selector.select(ready -> {}, timeoutMillis) == 0) {
        throw isClosed()
            ? new SocketException("Socket closed")
            : new SocketTimeoutException("Read timed out");
      }
    } catch (ClosedSelectorException e) {
      throw new IOException("Socket closed", e);
    }
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The field is volatile.
  public void setSoTimeout(int millis) {
    timeoutMillis = millis;
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The field is volatile.
  public int getSoTimeout() {
    return timeoutMillis;
  }

  @Override
  public boolean isConnected() {
    return true;
  }

  @Override
  public boolean isClosed() {
    return !channel.isOpen();
  }

  @Override
  public void shutdownInput() throws IOException {
    channel.shutdownInput();
  }

  @Override
  public void shutdownOutput() throws IOException {
    channel.shutdownOutput();
  }

  /** The options for TCP that the driver sets go to the socket that this class inherits. */
  @Override
  public synchronized void close() throws IOException {
    try (readable;
        writable;
        channel) {
      super.close();
    }
  }
}

package dev.schemadiff.cli.internal.connect;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.jspecify.annotations.Nullable;
import org.mariadb.jdbc.Configuration;
import org.mariadb.jdbc.util.ConfigurableSocketFactory;

/**
 * Gives the driver a Unix socket. The driver's own needs JNA and its native code, and Java has had
 * such sockets since version 16. The driver makes this class from its name, so it is public.
 */
public final class UnixSocketFactory extends ConfigurableSocketFactory {
  /** The driver's property in which the socket's path is passed. */
  static final String PATH = "unixSocketPath";

  private String path = "";

  @Override
  public void setConfiguration(Configuration configuration, @Nullable String host) {
    path = configuration.nonMappedOptions().getProperty(PATH, "");
  }

  @Override
  public Socket createSocket() throws IOException {
    return new ChannelSocket(path);
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return createSocket();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress localHost, int localPort)
      throws IOException {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort)
      throws IOException {
    return createSocket();
  }
}

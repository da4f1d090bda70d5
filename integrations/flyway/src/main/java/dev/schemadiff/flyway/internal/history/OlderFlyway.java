package dev.schemadiff.flyway.internal.history;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import java.util.List;
import org.flywaydb.core.api.Location;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.configuration.Configuration;

/** Lets code that is compiled against Flyway 13 run in an application that has Flyway 9 to 11. */
public final class OlderFlyway {
  private static final String CALLBACK_EVENT = "org.flywaydb.core.api.callback.CallbackEvent";

  // From "The class File Format", chapter 4 of the Java Virtual Machine Specification.
  private static final int MAGIC = 0xCAFEBABE;
  private static final int JAVA_8 = 52;
  private static final int CONSTANT_UTF8 = 1;
  private static final int CONSTANT_CLASS = 7;

  private OlderFlyway() {}

  /**
   * Defines an empty interface {@code CallbackEvent}, if Flyway has none.
   *
   * <p>A newer Flyway calls {@code handle(CallbackEvent, Context)}, so the compiler adds that
   * method to every callback. An older one never calls it. But Spring lists the methods of each
   * bean, and that throws {@code NoClassDefFoundError} unless the types of their parameters exist.
   * The interface cannot be a class in our jar, where it could hide the real one.
   */
  public static void defineCallbackEvent() {
    try {
      Class.forName(CALLBACK_EVENT, false, Callback.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      try {
        MethodHandles.privateLookupIn(Callback.class, MethodHandles.lookup())
            .defineClass(emptyInterface(CALLBACK_EVENT));
      } catch (IllegalAccessException | LinkageError e) {
        // Another application in this JVM was faster, or Flyway's package is closed. The callback
        // itself works without the interface.
      }
    }
  }

  private static byte[] emptyInterface(String name) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(MAGIC);
      out.writeInt(JAVA_8);
      // Four constants, counted from 1: the name and class of the interface, then those of Object.
      out.writeShort(5);
      int constant = 1;
      for (String type : List.of(name, Object.class.getName())) {
        out.writeByte(CONSTANT_UTF8);
        out.writeUTF(type.replace('.', '/'));
        out.writeByte(CONSTANT_CLASS);
        out.writeShort(constant);
        constant += 2;
      }
      out.writeShort(Modifier.PUBLIC | Modifier.INTERFACE | Modifier.ABSTRACT);
      out.writeShort(2); // This class.
      out.writeShort(4); // Its superclass.
      out.writeLong(0); // The counts of interfaces, fields, methods and attributes.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The setting {@code callbackLocations}, which an older Flyway does not have. */
  static List<Location> callbackLocations(Configuration flyway) {
    try {
      return List.of(flyway.getCallbackLocations());
    } catch (NoSuchMethodError e) {
      return List.of();
    }
  }
}

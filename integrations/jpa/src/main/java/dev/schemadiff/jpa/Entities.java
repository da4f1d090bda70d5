package dev.schemadiff.jpa;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.jpa.internal.export.Exporter;
import dev.schemadiff.jpa.internal.settings.ExportOptions;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A project's JPA entities, from which its own Hibernate, version 6 or 7, makes the schema. An
 * instance is immutable and can be shared between threads.
 *
 * <pre>{@code
 * EntitySchema schema = Entities.onClassPath().inPackage("com.example.shop").export();
 * Plan plan = SchemaDiff.create().diff(Source.of(Path.of("db/migration")), schema.source());
 * }</pre>
 *
 * <p>Hibernate runs in a JVM of its own, with no database, and the application is not started. In a
 * Spring Boot project it gets Spring Boot's naming strategies and the {@code spring.jpa}
 * properties.
 */
public final class Entities {
  private final ExportOptions options;

  private Entities(ExportOptions options) {
    this.options = options;
  }

  /** The entities on the class path of this JVM, as in a test. */
  public static Entities onClassPath() {
    return onClassPath(
        Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
            .map(Path::of)
            .toList());
  }

  /** The entities in these folders and jars, among which are Hibernate and all that it needs. */
  public static Entities onClassPath(List<Path> classPath) {
    return new Entities(new ExportOptions.Builder(classPath).build());
  }

  /**
   * Takes the entities of this package and those below it, as well as of any other that is named.
   * By default the packages are those that a Spring Boot application scans.
   *
   * @throws IllegalArgumentException if that is not the name of a package
   */
  public Entities inPackage(String name) {
    if (!name.matches("\\p{javaJavaIdentifierPart}+(\\.\\p{javaJavaIdentifierPart}+)*")) {
      throw new IllegalArgumentException(
          quote(name)
              + " is not the name of a package; write one such as com.example.shop, which takes in"
              + " those below it");
    }
    return with(changed -> changed.packages.add(name));
  }

  /**
   * The server for which Hibernate writes. By default it is MariaDB 11.8 if the data source, the
   * dialect or the only driver is MariaDB's, and otherwise MySQL 8.4.
   */
  public Entities withFlavor(Flavor flavor) {
    return with(changed -> changed.flavor = flavor);
  }

  /**
   * Reads the properties of this Spring profile too. The default is {@code spring.profiles.active}.
   */
  public Entities withProfile(String profile) {
    return with(changed -> changed.profiles.add(profile));
  }

  /**
   * Gives a property, which wins over the project's files.
   *
   * @param name Spring's, such as {@code spring.jpa.hibernate.naming.physical-strategy}, or
   *     Hibernate's, such as {@code hibernate.globally_quoted_identifiers}
   */
  public Entities withProperty(String name, String value) {
    return with(changed -> changed.properties.put(name, value));
  }

  /** The variables that Spring's properties see. By default they are those of this process. */
  public Entities withEnvironment(Map<String, String> environment) {
    return with(changed -> changed.environment = environment);
  }

  /**
   * The folder in which the application runs, where Spring Boot looks for more properties. By
   * default it is the current one.
   */
  public Entities withDirectory(Path directory) {
    return with(changed -> changed.directory = directory);
  }

  /** The {@code java} program that runs Hibernate. By default it is that of this JVM. */
  public Entities withJava(Path executable) {
    return with(changed -> changed.java = executable);
  }

  /**
   * Has Hibernate write the DDL, which takes a few seconds.
   *
   * @throws dev.schemadiff.model.SchemaException if there are no entities, the class path lacks
   *     Hibernate 6 or 7, or Hibernate refuses the mapping
   */
  public EntitySchema export() {
    List<Diagnostic> warnings = new ArrayList<>();
    String ddl = Exporter.export(options, warnings::add);
    return new EntitySchema("(entities)", ddl, warnings);
  }

  /**
   * A text that changes whenever {@link #export} would give Hibernate other settings, be it for a
   * file, a variable or a profile. Hibernate is not run. A build tool can skip an export while this
   * text and the class path stay the same. Its form may change between releases.
   *
   * @throws dev.schemadiff.model.SchemaException if the settings cannot be read
   */
  public String settingsFingerprint() {
    return Exporter.fingerprint(options);
  }

  private Entities with(Consumer<ExportOptions.Builder> change) {
    return new Entities(options.with(change));
  }
}

package dev.schemadiff.jpa.internal.settings;

import dev.schemadiff.flyway.internal.config.SpringConfiguration;
import dev.schemadiff.jpa.internal.scan.ClassPath;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * What the running application would tell Hibernate, without anything that reaches a server.
 *
 * @param database the one that the application connects to, if its URL says
 * @param listedClasses those that {@code persistence.xml} lists
 */
public record HibernateSettings(
    Flavor flavor,
    Optional<String> database,
    Map<String, String> values,
    List<String> mappingFiles,
    List<String> listedClasses) {
  static final String PHYSICAL = "hibernate.physical_naming_strategy";
  static final String IMPLICIT = "hibernate.implicit_naming_strategy";

  private static final String NAMING = "org.hibernate.boot.model.naming.";
  private static final String BOOT_3_IMPLICIT =
      "org.springframework.boot.orm.jpa.hibernate.SpringImplicitNamingStrategy";
  private static final String BOOT_4_IMPLICIT =
      "org.springframework.boot.hibernate.SpringImplicitNamingStrategy";
  private static final String ORM_XML = "META-INF/orm.xml";

  /**
   * The settings that open connections, run statements or need the running application, and those
   * that name the database, which is the one that is migrated. Under {@code hbm2ddl}, two shape the
   * schema.
   */
  private static final Pattern WITHHELD =
      Pattern.compile(
          """
          (?xi) hibernate\\.( connection | hikari | c3p0 | agroal | proxool | vibur | oracleucp | jndi
                | cache | javax\\.cache | search | transaction | jta | multi_?tenan | tenant | event
                | ejb | session_factory | current_session | cfg_xml | loaded_classes | archive
                | resource | enhancer | default_catalog | default_schema | show_sql | format_sql
                | highlight_sql | generate_statistics | jmx | schema_management_tool
                | hbm2ddl\\.(?!default_constraint_mode|schema_filter_provider) ).*
          | (jakarta|javax)\\.persistence\\.(?!validation\\.(mode|group)).*
          | .*(password|secret).*
          """);

  static boolean isPassedOn(String setting) {
    return !WITHHELD.matcher(setting).matches();
  }

  /**
   * A later source wins: {@code hibernate.properties}, Spring Boot's defaults or else {@code
   * persistence.xml}, Spring's properties, and those that the user gives.
   */
  public static HibernateSettings read(
      ClassPath classPath, ExportOptions options, Consumer<Diagnostic> warnings) {
    ClassPathTree tree = new ClassPathTree(classPath, options.directory());
    SpringConfiguration spring =
        SpringConfiguration.read(
            tree,
            tree.directory(),
            tree.root(),
            options.environment(),
            options.properties(),
            options.profiles());
    SpringJpa jpa = new SpringJpa(spring, warnings);
    jpa.checkProfiles(options.profiles());
    Map<String, String> defaults = springBootDefaults(classPath);
    PersistenceXml unit =
        classPath
            .file("META-INF/persistence.xml")
            .filter(file -> defaults.isEmpty())
            .map(file -> PersistenceXml.read(file, warnings))
            .orElse(PersistenceXml.NONE);

    Map<String, String> values = new TreeMap<>();
    classPath.file("hibernate.properties").ifPresent(file -> values.putAll(properties(file)));
    values.putAll(defaults);
    values.putAll(unit.properties());
    values.putAll(jpa.settings());
    values.putAll(options.properties());
    values.keySet().removeIf(name -> name.startsWith("spring.") || !isPassedOn(name));
    if (!values.containsKey(PHYSICAL)
        && classPath.hasClass("org.springframework.data.jpa.repository.JpaRepository")) {
      warnings.accept(
          Messages.warning(
              Code.ASSUMED_SETTING,
              Messages.PROGRAM,
              "Spring Boot is not on the class path, so names are not put in snake case; if the"
                  + " application has it, export the entities from the application's module"));
    }

    Dialects dialects = new Dialects(classPath, values, warnings);
    Flavor flavor =
        options.flavor() == null ? dialects.assume(spring.dataSourceVendor()) : options.flavor();
    dialects.describe(flavor);
    return new HibernateSettings(
        flavor,
        spring.dataSourceDatabase(),
        values,
        mappingFiles(classPath, jpa.mappingResources(), unit),
        unit.classes());
  }

  /** The naming strategies of Spring Boot 3 or 4, or none in a project without it. */
  private static Map<String, String> springBootDefaults(ClassPath classPath) {
    if (classPath.hasClass(BOOT_4_IMPLICIT)) {
      return Map.of(
          PHYSICAL, NAMING + "PhysicalNamingStrategySnakeCaseImpl", IMPLICIT, BOOT_4_IMPLICIT);
    }
    if (classPath.hasClass(BOOT_3_IMPLICIT)) {
      return Map.of(
          PHYSICAL, NAMING + "CamelCaseToUnderscoresNamingStrategy", IMPLICIT, BOOT_3_IMPLICIT);
    }
    return Map.of();
  }

  /** Spring reads {@code orm.xml} unless its properties name other files. */
  private static List<String> mappingFiles(
      ClassPath classPath, List<String> ofSpring, PersistenceXml unit) {
    if (!ofSpring.isEmpty()) {
      return ofSpring;
    }
    Set<String> files = new LinkedHashSet<>(unit.mappingFiles());
    classPath.file(ORM_XML).ifPresent(file -> files.add(ORM_XML));
    return List.copyOf(files);
  }

  private static Map<String, String> properties(ScriptFile file) {
    Properties properties = new Properties();
    try (InputStream in = file.open()) {
      properties.load(in);
    } catch (IOException | IllegalArgumentException e) {
      throw ScriptFile.unreadable(file.name(), new IOException(e.getMessage(), e));
    }
    Map<String, String> values = new HashMap<>();
    properties.forEach((name, value) -> values.put(name.toString(), value.toString().strip()));
    return values;
  }
}

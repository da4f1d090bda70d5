package dev.schemadiff.jpa.internal.export;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.jpa.internal.fork.ForkRequest;
import dev.schemadiff.jpa.internal.scan.ClassPath;
import dev.schemadiff.jpa.internal.scan.ManagedTypes;
import dev.schemadiff.jpa.internal.settings.ExportOptions;
import dev.schemadiff.jpa.internal.settings.HibernateSettings;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Finds the entities and the settings, has Hibernate write the DDL, and gives it its header. */
public final class Exporter {
  private Exporter() {}

  public static String export(ExportOptions options, Consumer<Diagnostic> warnings) {
    try (ClassPath classPath = ClassPath.open(options.classPath())) {
      requireHibernate(classPath);
      HibernateSettings settings = HibernateSettings.read(classPath, options, warnings);
      ManagedTypes types = ManagedTypes.find(classPath, options.packages());
      if (!types.hasEntity()
          && settings.mappingFiles().isEmpty()
          && settings.listedClasses().isEmpty()) {
        throw noEntities(classPath, types.scanned());
      }
      warnOfEmptyPackages(options.packages(), types, warnings);
      if (options.properties().isEmpty()) {
        types.hibernateBeans().forEach((owner, bean) -> warnings.accept(unseenBean(owner, bean)));
      }
      Set<String> classes = new TreeSet<>(types.classes());
      classes.addAll(settings.listedClasses());
      ForkRequest request =
          new ForkRequest(
              List.copyOf(classes),
              List.copyOf(types.annotatedPackages()),
              settings.mappingFiles(),
              settings.values());
      String statements = HibernateProcess.run(options.java(), classPath.entries(), request);
      if (statements.isBlank()) {
        throw noEntities(classPath, types.scanned());
      }
      return ExportedFile.text(settings.flavor(), settings.database(), statements);
    }
  }

  public static String fingerprint(ExportOptions options) {
    try (ClassPath classPath = ClassPath.open(options.classPath())) {
      return options.packages() + " " + HibernateSettings.read(classPath, options, warning -> {});
    }
  }

  private static void requireHibernate(ClassPath classPath) {
    if (!classPath.hasClass("org.hibernate.Version")) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE,
          "Hibernate is not on the project's class path; add spring-boot-starter-data-jpa or"
              + " org.hibernate.orm:hibernate-core to its dependencies");
    }
    if (!classPath.hasClass("org.hibernate.dialect.DatabaseVersion")) {
      throw Messages.error(
          Code.NOT_SUPPORTED,
          "the project has Hibernate 5 or older, and entities are exported with 6 or 7, as in"
              + " Spring Boot 3 or 4; upgrade, or have the application write its DDL to a file"
              + " with javax.persistence.schema-generation.scripts.action=create");
    }
  }

  /** A package with a slip in its name would otherwise have its tables left out in silence. */
  private static void warnOfEmptyPackages(
      List<String> given, ManagedTypes types, Consumer<Diagnostic> warnings) {
    for (String name : given) {
      if (types.hasEntity()
          && types.classes().stream().noneMatch(type -> type.startsWith(name + "."))) {
        warnings.accept(
            Messages.warning(
                Code.UNUSED_SETTING,
                Messages.PROGRAM,
                "the package " + quote(name) + " has no entity; check its name in ",
                SettingName.ENTITY_PACKAGE));
      }
    }
  }

  private static Diagnostic unseenBean(String owner, String bean) {
    return Messages.warning(
        Code.ASSUMED_SETTING,
        owner,
        "its "
            + bean
            + " is not used, as the application is not started; if that changes names or"
            + " types, give the same settings in the application's properties or with ",
        SettingName.ENTITY_PROPERTY);
  }

  private static SchemaException noEntities(ClassPath classPath, List<String> scanned) {
    List<String> others = ManagedTypes.packagesWithEntities(classPath);
    return Messages.error(
        Code.EMPTY_SCHEMA,
        Messages.PROGRAM,
        scanned.isEmpty()
            ? "no package of entities is given, and no class is a Spring Boot application"
            : "no class in " + String.join(", ", scanned) + " has @jakarta.persistence.Entity",
        others.isEmpty()
            ? "; compile the project, and name the entities' package with "
            : "; there are entities in " + String.join(", ", others) + ", which you can name with ",
        SettingName.ENTITY_PACKAGE);
  }
}

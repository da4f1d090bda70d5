package dev.schemadiff.internal.read;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.tools.OtherTools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.regex.Pattern;

/**
 * How the library reads a Flyway folder. The module schemadiff-flyway provides this service, as the
 * library itself does not depend on Flyway.
 */
public interface FlywaySupport {
  /** A file such as {@code V1.2__users.sql} or {@code U1.2__users.sql}, or Flyway's settings. */
  Pattern FLYWAY_FILE =
      Pattern.compile("(?s)(.*/)?([VUB]\\d[\\d._]*(__.*)?|R__.*)\\.(?i:sql)|flyway\\.(toml|conf)");

  /** A Flyway folder as its replay, and any other as another tool's history or as its scripts. */
  SchemaSource read(Path folder);

  /** A file or a folder, by the provider on the class path if there is one. */
  static SchemaSource open(Path path) {
    if (!Files.isDirectory(path)) {
      return OtherTools.orScripts(path);
    }
    return ServiceLoader.load(FlywaySupport.class, FlywaySupport.class.getClassLoader())
        .findFirst()
        .orElse(FlywaySupport::withoutFlyway)
        .read(path);
  }

  /**
   * Refuses a Flyway folder. Read as plain scripts, its undo files would run, and {@code V10} would
   * come before {@code V2}.
   */
  static SchemaSource withoutFlyway(Path path) {
    Folder folder = Folder.of(path);
    for (String file : folder.files().keySet()) {
      if (!Folder.isHidden(file) && FLYWAY_FILE.matcher(file).matches()) {
        throw Messages.error(
            Code.UNREADABLE_SOURCE,
            path,
            file
                + " makes this a Flyway folder; add the dependency"
                + " dev.schemadiff:schemadiff-flyway, and it is read as Flyway would run it");
      }
    }
    return OtherTools.orScripts(folder);
  }
}

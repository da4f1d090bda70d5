package dev.schemadiff.internal.frontend;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.pull.Pull;
import dev.schemadiff.internal.pull.Pull.Outcome;
import dev.schemadiff.internal.pull.edit.Secrets;
import dev.schemadiff.internal.pull.files.AllOrNothing;
import dev.schemadiff.internal.pull.files.FileChange;
import dev.schemadiff.internal.pull.files.Patch;
import dev.schemadiff.internal.pull.files.SchemaFiles;
import dev.schemadiff.internal.pull.files.UncommittedFiles;
import dev.schemadiff.internal.read.FlywaySupport;
import dev.schemadiff.internal.settings.OptionsReader;
import dev.schemadiff.internal.settings.Settings;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;

/** Schema files that have been brought up to a source in memory, and can be shown or written. */
public final class PulledFiles {
  private final Path path;
  private final Pull.Result result;
  private final List<FileChange> changes;

  private PulledFiles(Path path, Pull.Result result, List<FileChange> changes) {
    this.path = path;
    this.result = result;
    this.changes = changes;
  }

  /**
   * Works out the edits, and writes nothing.
   *
   * @param opener opens a path as any command would, so that migrations are told from a schema
   */
  public static PulledFiles of(
      SchemaDiff schemaDiff,
      Source source,
      Path path,
      Settings settings,
      Function<Path, Source> opener) {
    requireSchemaFiles(path, opener);
    SchemaFiles files = SchemaFiles.read(path, OptionsReader.encoding(settings).orElse(null));
    Pull.Result result =
        Pull.of(Bridge.INSTANCE.content(source), files, Bridge.INSTANCE.options(schemaDiff));
    return new PulledFiles(path, result, result.files().changesSince(files));
  }

  private static void requireSchemaFiles(Path path, Function<Path, Source> opener) {
    boolean isMigration =
        !Files.isDirectory(path)
            && FlywaySupport.FLYWAY_FILE.matcher(String.valueOf(path.getFileName())).matches();
    if (Files.exists(path) && !Files.isDirectory(path) && !Files.isRegularFile(path)) {
      throw Messages.error(Code.CANNOT_WRITE, path, "this is neither a file nor a folder");
    }
    if (isMigration
        || (Files.exists(path)
            && !(Bridge.INSTANCE.content(opener.apply(path)) instanceof Scripts))) {
      throw Messages.error(
          Code.NOT_SUPPORTED,
          path,
          "these are migrations, which must not change once they have run, so pull does not edit"
              + " them; `schemadiff flyway FOLDER LIVE` writes the next Flyway migration, and"
              + " `schemadiff FOLDER LIVE` prints its SQL for any tool");
    }
  }

  public List<Diagnostic> diagnostics() {
    List<Diagnostic> all = new ArrayList<>(result.warnings());
    result
        .touched()
        .forEach(
            (subject, outcome) -> {
              if (outcome == Outcome.REWRITTEN) {
                all.add(
                    Messages.note(
                        Code.REWRITTEN,
                        path,
                        subject
                            + " is written afresh as one statement, as no smaller edit gives it"));
              }
            });
    return all;
  }

  /** The files that are added, edited or removed. */
  public List<Path> paths() {
    return changes.stream().map(FileChange::path).toList();
  }

  /** Such as {@code 1 object added, 2 edited, in 3 files}. */
  public String summary() {
    StringJoiner counts = new StringJoiner(", ");
    for (Outcome outcome : Outcome.values()) {
      int count = Collections.frequency(result.touched().values(), outcome);
      if (count > 0) {
        counts.add(
            (counts.length() == 0 ? counted(count, "object") : count) + " " + Names.word(outcome));
      }
    }
    String files = counted(changes.size(), "file");
    return counts.length() == 0 ? files + " changed" : counts + ", in " + files;
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /**
   * The edits as a patch. It names the files from {@code directory}, unless they lie outside that.
   * A warning then says where to apply it, as another does if a password in it has been masked.
   */
  public byte[] patch(Path directory, Consumer<Diagnostic> warnings) {
    Path base = directory.toAbsolutePath().normalize();
    Path root = path.toAbsolutePath().normalize();
    if (!root.startsWith(base) && !changes.isEmpty()) {
      base = requireNonNullElse(root.getParent(), root);
      warnings.accept(
          Messages.note(Code.PATCH, Messages.PROGRAM, "the patch names its files from " + base));
    }
    Set<String> masked = new HashSet<>();
    byte[] patch =
        Patch.of(
            changes,
            base,
            line -> {
              String safe = Secrets.mask(line);
              masked.addAll(safe.equals(line) ? Set.of() : Set.of(safe));
              return safe;
            });
    if (!masked.isEmpty()) {
      warnings.accept(
          Messages.warning(
              Code.PATCH,
              path,
              "a password in these files is masked in the patch, so that cannot be applied as it"
                  + " is"));
    }
    return patch;
  }

  /**
   * Writes all files or none. Without {@code force}, it refuses to overwrite uncommitted changes.
   */
  public void write(boolean force) {
    if (!force) {
      UncommittedFiles.refuse(changes);
    }
    AllOrNothing.write(changes, path);
  }
}

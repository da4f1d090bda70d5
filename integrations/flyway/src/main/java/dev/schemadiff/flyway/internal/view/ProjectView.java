package dev.schemadiff.flyway.internal.view;

import dev.schemadiff.Source;
import dev.schemadiff.flyway.FlywayDrift;
import dev.schemadiff.flyway.FlywayProject;
import dev.schemadiff.flyway.MigrationRequest;
import dev.schemadiff.flyway.NextMigration;
import dev.schemadiff.flyway.internal.history.AppliedHistory;
import dev.schemadiff.flyway.internal.history.EntityRecord;
import dev.schemadiff.flyway.internal.history.FlywayFolders;
import dev.schemadiff.flyway.internal.history.History;
import dev.schemadiff.flyway.internal.write.MigrationWriter;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The public form of a folder of migrations, or of a project that has one. */
public final class ProjectView implements FlywayProject {
  private final FlywayFolders folders;
  private final Path folder;
  private final Options options;

  public ProjectView(FlywayFolders folders, Path folder, Options options) {
    this.folders = folders;
    this.folder = folder;
    this.options = options;
  }

  @Override
  public Source source() {
    return Bridge.INSTANCE.source(folders.open(folder).replay());
  }

  @Override
  public Source sourceAt(String version) {
    return Bridge.INSTANCE.source(folders.open(folder).replayTo(version));
  }

  @Override
  public NextMigration next(Source schema) {
    return next(folders.open(folder), schema);
  }

  private NextMigration next(History history, Source schema) {
    return DeepStack.call(
        () -> new NextMigrationView(history, Bridge.INSTANCE.content(schema), options));
  }

  @Override
  public List<Path> writeNext(
      Source schema, MigrationRequest request, Consumer<NextMigration> review) {
    Path destination = folders.destination(folder);
    return List.copyOf(
        MigrationWriter.write(
            destination,
            () -> {
              History history = folders.open(folder);
              NextMigration next = next(history, schema);
              review.accept(next);
              Migration migration = Bridge.INSTANCE.migration(next.plan());
              if (!request.isDestructiveAllowed()) {
                migration.requireNoLoss(SettingName.ALLOW_DESTRUCTIVE);
              }
              Map<String, String> files = next.files(request);
              record(history.entityRecord(), migration, !files.isEmpty(), destination);
              return files;
            }));
  }

  private void record(
      EntityRecord record, Migration migration, boolean isWritten, Path destination) {
    Path file = destination.resolve(EntityRecord.FILE);
    Optional<String> text =
        DeepStack.call(() -> record.textAfter(migration.comparison(), isWritten));
    text.ifPresent(content -> MigrationWriter.replace(file, content));
    if (text.isPresent() && record.files().isEmpty()) {
      Diagnostic note =
          Messages.note(
              Code.KEPT,
              file,
              "this new file records what the entities state; commit it with the migrations");
      folders.warnings().ifPresent(warnings -> warnings.accept(note));
    }
  }

  @Override
  public FlywayDrift drift(Connection connection) {
    try {
      String database = new Queries(connection).rows("SELECT DATABASE()").get(0).get(0);
      if (database == null) {
        throw Messages.error(
            Code.AMBIGUOUS_DATABASE,
            "the connection has no current database; name the one that Flyway migrates in its URL");
      }
      SchemaSource actual = Bridge.INSTANCE.content(Source.of(connection));
      return DriftView.of(
          AppliedHistory.read(folders.open(folder), connection, database), actual, options);
    } catch (SQLException e) {
      throw LiveReader.failure("(server)", e);
    }
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}

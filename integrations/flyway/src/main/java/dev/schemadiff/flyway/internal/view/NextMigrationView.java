package dev.schemadiff.flyway.internal.view;

import dev.schemadiff.Plan;
import dev.schemadiff.flyway.MigrationRequest;
import dev.schemadiff.flyway.NextMigration;
import dev.schemadiff.flyway.internal.history.History;
import dev.schemadiff.flyway.internal.write.NextMigration.Request;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.DeepStack;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The public form of the next migration. */
final class NextMigrationView implements NextMigration {
  private final dev.schemadiff.flyway.internal.write.NextMigration next;
  private final Plan plan;

  NextMigrationView(History history, SchemaSource schema, Options options) {
    next = new dev.schemadiff.flyway.internal.write.NextMigration(history, schema, options);
    plan = Bridge.INSTANCE.plan(next.migration());
  }

  @Override
  public boolean isUpToDate() {
    return next.isUpToDate();
  }

  @Override
  public Plan plan() {
    return plan;
  }

  @Override
  public Map<String, String> files(MigrationRequest request) {
    Request internal =
        new Request(
            request.description(),
            request.version(),
            request.hasUndo(),
            request.isSplit(),
            request.hasBaseline(),
            LocalDateTime.now(ZoneOffset.UTC));
    return Collections.unmodifiableMap(DeepStack.call(() -> next.files(internal)));
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return next.warnings();
  }
}

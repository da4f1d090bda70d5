package dev.schemadiff.internal.review;

import dev.schemadiff.internal.lint.advice.Advice;
import dev.schemadiff.internal.lint.all.Linter;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.source.MigrationHistory;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Optional;

/** Two sources that have been read, and whose statements are ready to be assessed. */
public sealed interface ChangeUnderReview permits MigrationReview, PlanReview {
  /** Compares the two as histories if they are one tool's, and otherwise as schemas. */
  static ChangeUnderReview of(SchemaSource old, SchemaSource fresh, Options options) {
    Linter linter = new Linter(options);
    Optional<MigrationHistory> after = fresh.migrations();
    if (after.isPresent()) {
      // Each old file is both compared and run, and is read only once.
      Optional<MigrationHistory> before =
          old.migrations().flatMap(unused -> old.snapshot().migrations());
      if (before
          .map(history -> history.tool().equals(after.get().tool()))
          .orElseGet(old::isBlank)) {
        return new MigrationReview(PendingMigrations.of(before, after.get()), fresh, linter);
      }
    } else if (old.isBlank() && fresh.isBlank() && !options.allowEmpty()) {
      throw Messages.error(
          Code.EMPTY_SCHEMA,
          fresh.name(),
          "there is nothing in it or in " + old.name() + "; ",
          SettingName.ALLOW_EMPTY,
          " says that this is meant");
    }
    return new PlanReview(old, fresh, linter);
  }

  ServerSettings server();

  /** May be called again, with advice that knows more. */
  Reviewed assess(Advice advice);
}

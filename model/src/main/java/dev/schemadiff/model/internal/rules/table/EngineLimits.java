package dev.schemadiff.model.internal.rules.table;

import static dev.schemadiff.model.internal.flavor.Capability.DESCENDING_INDEXES_ONLY_IN_INNODB;
import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSION_DEFAULTS_IN_MEMORY_ENGINE;
import static dev.schemadiff.model.internal.flavor.Capability.ONLY_INNODB_INDEXES_VIRTUAL_COLUMNS;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import java.util.Optional;

/** Refuses the columns and indexes that a table's engine cannot have. */
final class EngineLimits {
  private EngineLimits() {}

  static void check(TableDraft draft) {
    Engine engine = draft.table.engine;
    if (engine.equals(Engine.MEMORY)) {
      for (Column column : draft.table.columns) {
        memoryLacks(column, draft.environment)
            .ifPresent(
                what -> {
                  throw draft
                      .spanOf(column)
                      .error(
                          "column "
                              + quote(column.name())
                              + " is "
                              + what
                              + ", which engine MEMORY does not support");
                });
      }
    }
    if (engine.isSimple()) {
      for (Index index : draft.table.indexes) {
        lacks(index.shape(), draft)
            .ifPresent(
                what -> {
                  throw draft
                      .at
                      .find(index.name())
                      .error(
                          "index "
                              + quote(index.name())
                              + " is "
                              + what
                              + ", which engine "
                              + engine.name()
                              + " does not support");
                });
      }
    }
  }

  private static Optional<String> memoryLacks(Column column, Environment environment) {
    if (column.type().kind().isLargeObject()) {
      return Optional.of("a " + column.type());
    }
    if (column.generatedAs() != null) {
      return Optional.of("generated");
    }
    return column.defaultValue() instanceof DefaultValue.Computed
            && !environment.has(EXPRESSION_DEFAULTS_IN_MEMORY_ENGINE)
        ? Optional.of("filled by an expression")
        : Optional.empty();
  }

  private static Optional<String> lacks(IndexShape shape, TableDraft draft) {
    if (!shape.kind().isOrdered() && draft.table.engine.equals(Engine.MEMORY)) {
      return Optional.of(shape.kind().name());
    }
    if (draft.environment.has(DESCENDING_INDEXES_ONLY_IN_INNODB)
        && shape.parts().stream().anyMatch(KeyPart::descending)) {
      return Optional.of("descending");
    }
    boolean virtual =
        shape.parts().stream()
            .anyMatch(
                part ->
                    part.column() == null
                        || (!part.period() && draft.column(part.column()).isVirtual()));
    return virtual
            && (draft.environment.has(ONLY_INNODB_INDEXES_VIRTUAL_COLUMNS)
                || draft.table.engine.equals(Engine.ARIA))
        ? Optional.of("on a virtual column or an expression")
        : Optional.empty();
  }
}

package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.CHECKS;
import static dev.schemadiff.model.internal.flavor.Capability.NATIVE_JSON;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Names;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares a table with what the target's model has made of its dump. */
final class StoredDifferences {
  private final MovingTable table;
  private final Table stored;
  private final Move move;

  StoredDifferences(MovingTable table, Table stored) {
    this.table = table;
    this.stored = stored;
    this.move = table.move;
  }

  void report() {
    Table tried = table.tried;
    MovedCollations.change(table.subject, TableRefusals.collationsOf(tried), move)
        .map(
            finding ->
                finding.since(
                    earlier ->
                        TableRefusals.collationsOf(earlier)
                            .equals(TableRefusals.collationsOf(table.original))))
        .ifPresent(move::report);
    if (DumpedTable.lacksEngine(tried, move)) {
      differs(
          table.subject,
          "engine",
          "becomes an InnoDB table, unless the engine "
              + tried.engine().name()
              + " has been installed as a plugin");
    }
    tried.options().keySet().stream()
        .filter(option -> !stored.options().containsKey(option))
        .forEach(
            option ->
                differs(table.subject, Names.word(option), "loses its option " + option.keyword()));
    tried
        .columns()
        .forEach(column -> stored.column(column.name()).ifPresent(after -> column(column, after)));
    tried
        .indexes()
        .forEach(
            (name, index) ->
                Optional.ofNullable(stored.indexes().get(name))
                    .ifPresent(after -> index(index, after.shape())));
    tried.checks().forEach((name, check) -> check(check, stored.checks().get(name)));
    tried
        .foreignKeys()
        .forEach(
            (name, foreignKey) -> {
              ForeignKey after = stored.foreignKeys().get(name);
              if (after != null
                  && foreignKey.reference().has(Reference.Action.SET_DEFAULT)
                  && !after.reference().has(Reference.Action.SET_DEFAULT)) {
                differs(
                    table.subject.foreignKey(foreignKey.name()),
                    "action",
                    "has RESTRICT in the place of SET DEFAULT");
              }
            });
  }

  private void differs(Subject subject, String detail, String how) {
    move.report(
        UpgradeRules.STORED_DIFFERENTLY
            .finding(subject, "on " + move.to + ", " + subject + " " + how)
            .withDetail(detail));
  }

  private void column(Column before, Column after) {
    Subject subject = table.subject.column(before.name());
    boolean isJsonText =
        before.check() != null
            && before.check().meaning() instanceof Call call
            && call.name().equals("json_valid");
    if (before.type().kind() == TypeKind.JSON && move.loses(NATIVE_JSON)) {
      differs(
          subject,
          "json",
          "is LONGTEXT and not JSON: its values compare as text, and keep their spacing and"
              + " repeated keys");
    } else if (isJsonText && move.gains(NATIVE_JSON)) {
      differs(
          subject,
          "json",
          "stays "
              + before.type().kind()
              + ", and does not get the type JSON; MODIFY it after the move");
    } else if (before.type().kind() != after.type().kind()) {
      differs(subject, "type", "is " + after.type() + " and not " + before.type());
    }
    if (before.check() != null && move.loses(CHECKS)) {
      differs(subject, "check", "loses its CHECK");
    }
    if (before.invisible() && !after.invisible()) {
      differs(
          subject,
          "invisible",
          "is visible, so SELECT * and an INSERT without a list of columns include it");
    }
    before.options().keySet().stream()
        .filter(option -> !after.options().containsKey(option))
        .forEach(option -> differs(subject, Names.word(option), "loses its attribute " + option));
    defaults(subject, before, after);
  }

  private void defaults(Subject subject, Column before, Column after) {
    boolean hadDefault = !(before.defaultValue() instanceof DefaultValue.Special);
    boolean hasDefault = !(after.defaultValue() instanceof DefaultValue.Special);
    if (hadDefault && !hasDefault) {
      differs(
          subject, "default", "loses its" + ElementPrinter.defaultClause(before.defaultValue()));
    } else if (!hadDefault && hasDefault) {
      differs(
          subject,
          "default",
          "gets"
              + ElementPrinter.defaultClause(after.defaultValue())
              + (after.onUpdate() == null ? "" : " ON UPDATE " + after.onUpdate())
              + (before.type().kind() == TypeKind.TIMESTAMP
                  ? ", as explicit_defaults_for_timestamp is off there"
                  : ""));
    }
  }

  private void index(Index before, IndexShape after) {
    Subject subject = table.subject.index(before.name());
    IndexShape shape = before.shape();
    if (shape.hidden() && !after.hidden()) {
      differs(subject, "invisible", "is visible to the optimizer");
    }
    if (shape.parts().stream().anyMatch(KeyPart::descending)
        && after.parts().stream().noneMatch(KeyPart::descending)) {
      differs(subject, "desc", "is ascending, as DESC is ignored");
    }
    if (!prefixes(shape).equals(prefixes(after))) {
      differs(
          subject,
          "prefix",
          "is on ("
              + after.parts().stream().map(ElementPrinter::keyPart).collect(joining(", "))
              + ")");
    }
  }

  private static List<Integer> prefixes(IndexShape shape) {
    return shape.parts().stream().map(KeyPart::prefix).toList();
  }

  private void check(Check before, @Nullable Check after) {
    Subject subject = table.subject.check(before.name());
    if (after == null) {
      differs(subject, "", "is read and then ignored");
    } else if (after.enforced() && !before.enforced()) {
      differs(subject, "", "is enforced, so rows that break it do not load");
    }
  }
}

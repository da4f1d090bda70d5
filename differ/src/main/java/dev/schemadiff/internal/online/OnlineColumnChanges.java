package dev.schemadiff.internal.online;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.assess.risk.ValueRanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Names;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts what a statement does to columns into the kinds that online tools do right. */
final class OnlineColumnChanges {
  /** gh-ost decodes latin1 itself, and the other two are UTF-8 as they stand. */
  private static final Set<CharacterSet> CONVERTED_BY_BOTH_TOOLS =
      Set.of(CharacterSet.LATIN1, CharacterSet.ASCII, CharacterSet.UTF8MB3);

  private final TableDiff diff;
  private final OnlineVerdict verdict;

  OnlineColumnChanges(TableDiff diff, OnlineVerdict verdict) {
    this.diff = diff;
    this.verdict = verdict;
  }

  void examine() {
    diff.added().forEach(this::added);
    diff.dropped().forEach(column -> verdict.needs(OnlineKind.DROP_COLUMN, title(column)));
    diff.kept().forEach(this::kept);
    if (diff.reorders()) {
      verdict.needs(OnlineKind.MOVE_COLUMN, "the table");
    }
    expressionsOverNewTypes();
  }

  private void added(Column column) {
    DefaultValue value = column.defaultValue();
    boolean constant = value.equals(DefaultValue.NULL) || value instanceof DefaultValue.Constant;
    boolean filledByServer =
        column.generation() != null || column.autoIncrement() || column.onUpdate() != null;
    if (diff.before().column(column.name()).isPresent()) {
      verdict.object("the new " + title(column) + " would get the old values of that name");
    } else if (filledByServer || (!constant && !value.equals(DefaultValue.NONE))) {
      verdict.unlisted("the server must work out the values of the new " + title(column));
    } else if (!constant) {
      verdict.object("the new " + title(column) + " has no default, so no row could be copied");
    } else if (column.check() != null && !isEmptyJson(column)) {
      verdict.object("it would drop the rows that fail the check on the new " + title(column));
    } else {
      verdict.needs(OnlineKind.ADD_COLUMN, title(column));
    }
  }

  /** MariaDB gives every JSON column a check, which NULL passes. */
  private static boolean isEmptyJson(Column column) {
    return column.defaultValue().equals(DefaultValue.NULL)
        && String.valueOf(column.check())
            .equalsIgnoreCase("json_valid(" + quote(column.name()) + ")");
  }

  private void kept(TableDiff.Kept column) {
    Column old = column.old();
    Column now = column.now();
    if (column.isRenamed()) {
      verdict.object("it matches columns by name, and " + title(old) + " is renamed");
      return;
    }
    if (old.generation() != null && now.generation() == null) {
      verdict.object("it copies no generated column, so " + title(old) + " would lose its values");
      return;
    }
    if (!old.nullable() && now.nullable()) {
      verdict.needs(OnlineKind.ALLOW_NULL, title(now));
    } else if (old.nullable() && !now.nullable()) {
      verdict.object(title(now) + " becomes NOT NULL, and it could replace NULL in silence");
    }
    if (!withAttributesOf(now, old).equals(old)) {
      verdict.needs(OnlineKind.COLUMN_ATTRIBUTES, title(now));
    }
    if (!old.type().equals(now.type())) {
      type(old, now);
    }
    if (old.collation() != null && now.collation() != null) {
      collation(old.collation(), now.collation(), title(now));
    }
    Column accountedFor =
        withAttributesOf(now, old)
            .with(
                changed -> {
                  changed.nullable = now.nullable();
                  changed.type = now.type();
                  changed.collation = now.collation();
                });
    if (!accountedFor.equals(now)) {
      verdict.unlisted(
          title(now) + " changes its AUTO_INCREMENT, expression, check or storage options");
    }
  }

  /** {@code column} with those attributes of {@code source} that touch no stored value. */
  private static Column withAttributesOf(Column source, Column column) {
    return column.with(
        changed -> {
          changed.defaultValue = source.defaultValue();
          changed.onUpdate = source.onUpdate();
          changed.comment = source.comment();
          changed.invisible = source.invisible();
        });
  }

  /** The type is judged in the old character set, as a conversion has safeguards of its own. */
  private void type(Column old, Column now) {
    String change = title(now) + " goes from " + old.type() + " to " + now.type();
    Column unconverted =
        now.collation() == null || old.collation() == null
            ? now
            : now.with(changed -> changed.collation = old.collation());
    if (!ValueRanges.holdsAllOf(unconverted, old)) {
      verdict.object(change + ", and it could cut or round values that the server would refuse");
    } else if (old.type().kind() == TypeKind.TIMESTAMP && now.type().kind() == TypeKind.DATETIME) {
      verdict.object(change + ", and a row written meanwhile could get another time zone's hour");
    } else {
      widening(old.type(), now.type())
          .ifPresentOrElse(kind -> verdict.needs(kind, change), () -> verdict.unlisted(change));
    }
  }

  /** The kind of a change to a type that holds every old value. */
  private static Optional<OnlineKind> widening(DataType from, DataType to) {
    return switch (from.kind().family()) {
      case INTEGER, DECIMAL, FLOATING, BIT -> Optional.of(OnlineKind.WIDEN_NUMBER);
      case TEMPORAL -> Optional.of(OnlineKind.WIDEN_TIME);
      case CHARACTERS, TEXT, BYTES, BLOB -> Optional.of(OnlineKind.LENGTHEN_STRING);
      case MEMBERS ->
          Optional.of(
              from.kind() == TypeKind.ENUM
                  ? OnlineKind.CHANGE_ENUM
                  : Collections.indexOfSubList(to.members(), from.members()) == 0
                      ? OnlineKind.EXTEND_SET
                      : OnlineKind.RENUMBER_SET);
      case YEAR, JSON, SPATIAL, OTHER -> Optional.empty();
    };
  }

  private void collation(Collation old, Collation now, String title) {
    if (old.equals(now)) {
      return;
    }
    String change = title + " goes from " + old.name() + " to " + now.name();
    if (old.charset() == now.charset()) {
      verdict.needs(OnlineKind.CHANGE_COLLATION, change);
    } else if (now.charset() != CharacterSet.UTF8MB4 || !now.charset().holdsAllOf(old.charset())) {
      verdict.unlisted(change);
    } else if (CONVERTED_BY_BOTH_TOOLS.contains(old.charset())) {
      verdict.needs(OnlineKind.CONVERT_TO_UTF8MB4, change);
    } else {
      verdict.needs(OnlineKind.CONVERT_OTHER_TO_UTF8MB4, change);
    }
  }

  /**
   * Over a column of another type, a generated column, a check or an index's expression may give
   * another result, which the copy would cut or drop where the server would refuse it.
   */
  private void expressionsOverNewTypes() {
    Stream<Expression> ofColumns =
        diff.after().columns().stream().flatMap(column -> column.expressions().stream());
    Stream<Expression> ofIndexes =
        diff.after().indexes().values().stream()
            .flatMap(index -> index.shape().parts().stream())
            .flatMap(part -> Stream.ofNullable(part.expression()));
    Set<String> read =
        Stream.concat(ofColumns, ofIndexes)
            .flatMap(expression -> expression.columns().stream())
            .map(Names::fold)
            .collect(Collectors.toSet());
    diff.kept().stream()
        .filter(TableDiff.Kept::isRetyped)
        .map(TableDiff.Kept::now)
        .filter(column -> column.generation() != null || read.contains(Names.fold(column.name())))
        .forEach(
            column ->
                verdict.unlisted(
                    title(column) + " changes its type, and an expression reads or fills it"));
  }

  private static String title(Column column) {
    return "column " + quote(column.name());
  }
}

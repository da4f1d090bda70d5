package dev.schemadiff.internal.keep;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table in both schemas.
 *
 * @param old with its renames applied
 */
record TablePair(KeepRules rules, ObjectName name, Table old, Table fresh) {

  /** Such as {@code index `by_name` of table `users`}. */
  String title(String kind, String part) {
    return kind + " " + quote(part) + " of table " + name;
  }

  /** Whether one of these columns is ignored and only the old schema has it. */
  boolean readsIgnoredColumn(List<String> columns) {
    return columns.stream()
        .anyMatch(column -> fresh.column(column).isEmpty() && rules.ignores(name, column));
  }

  /** Whether an index or constraint of the new schema needs an ignored column that is not added. */
  boolean isLeftOut(String title, List<String> columns) {
    Optional<String> missing =
        columns.stream()
            .filter(column -> old.column(column).isEmpty() && rules.ignores(name, column))
            .findFirst();
    missing.ifPresent(
        column ->
            rules.warn(
                fresh.origin(),
                title + " is left out: it needs the ignored column " + quote(column)));
    return missing.isPresent();
  }

  /**
   * Whether something that would stay has all its columns in the target. It goes with them
   * otherwise, and with a warning if it also reads a column that stays.
   */
  boolean hasColumns(String title, List<String> columns, Table target) {
    List<String> gone = columns.stream().filter(column -> target.column(column).isEmpty()).toList();
    if (!gone.isEmpty() && gone.size() < columns.size()) {
      rules.warn(
          fresh.origin(), title + " is not kept, as column " + quote(gone.get(0)) + " is dropped");
    }
    return gone.isEmpty();
  }

  /**
   * Whether an index or constraint that both schemas have keeps its old name. Beside entities it
   * does, unless a developer has changed the name there.
   */
  boolean keepsName(String before, String after) {
    return rules.entities()
        && (isHashed(after) || rules.isHandMade(EntityFacts.name(name, before)));
  }

  /**
   * Whether a new check is the range that Hibernate gives to an enum's ordinals by itself, for a
   * column that has done without one. Adding it would copy the table, and no developer has asked
   * for it.
   */
  boolean isNeedlessRange(Expression condition, String fact) {
    Matcher range = Pattern.compile("(.* BETWEEN 0 AND )\\d+\\)?").matcher(fact);
    if (!rules.entities() || condition.columns().size() != 1 || !range.matches()) {
      return false;
    }
    String column = condition.columns().get(0);
    boolean isUnchecked =
        old.column(column).filter(before -> before.check() == null).isPresent()
            && old.checks().values().stream()
                .noneMatch(check -> Names.contains(check.condition().columns(), column));
    boolean isOrdinal =
        fresh
            .column(column)
            .filter(after -> after.type().kind().isInteger() && after.type().kind().bytes() <= 2)
            .isPresent();
    boolean isJustStated =
        !rules.recorded().isEmpty()
            && rules.recorded().stream().noneMatch(earlier -> earlier.startsWith(range.group(1)));
    if (!isUnchecked || !isOrdinal || isJustStated) {
      return false;
    }
    rules.kept(old.origin(), title("column", column) + " without a check of its range");
    return true;
  }

  /** Hibernate names what an entity leaves unnamed by a hash of its table and columns. */
  static boolean isHashed(String name) {
    return name.matches("(UK|FK|IDX)_?[0-9a-z]{20,26}");
  }

  /** The name, or else the first of {@code prefix} and a number, that is not taken yet. */
  static String freeName(String name, String prefix, Set<String> taken) {
    String free = name;
    for (int number = 2; !taken.add(fold(free)); number++) {
      free = prefix + number;
    }
    return free;
  }

  /** Whether two lists have the same columns, in any order. */
  static boolean areSameColumns(List<String> left, List<String> right) {
    return left.size() == right.size()
        && left.stream().allMatch(column -> Names.contains(right, column));
  }
}

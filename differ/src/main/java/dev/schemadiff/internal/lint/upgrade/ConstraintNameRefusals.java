package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_PER_DATABASE;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEY_NAMES_PER_TABLE;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Schema;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The names of checks and foreign keys that the target refuses, and new ones for them. */
final class ConstraintNameRefusals {
  private static final int MAX_LENGTH = 64;

  /** The names in one database, in lower case. */
  private record Used(Set<String> all, Set<String> checks, Set<String> foreignKeys) {}

  private final Move move;
  private final Map<String, Used> databases = new HashMap<>();

  ConstraintNameRefusals(Collection<MovingTable> tables, Move move) {
    this.move = move;
    for (MovingTable table : tables) {
      used(table).all().addAll(table.original.checks().keySet());
      used(table).all().addAll(table.original.foreignKeys().keySet());
    }
  }

  private Used used(MovingTable table) {
    return databases.computeIfAbsent(
        Schema.databaseOf(table.name),
        database -> new Used(new HashSet<>(), new HashSet<>(), new HashSet<>()));
  }

  /** Of the tables that share a name, the first keeps it. */
  void find(MovingTable table) {
    Used used = used(table);
    for (Check check : table.original.checks().values()) {
      if (!used.checks().add(check.name()) && move.gains(CHECK_NAMES_PER_DATABASE)) {
        String name = free(table.name.name() + "_" + check.name(), used.all());
        table.mend(
            move.refusal(
                table.subject.check(check.name()),
                3822,
                "name",
                "another table has a check of this name"),
            copy ->
                copy.checks.replaceAll(
                    each -> each.name().equals(check.name()) ? each.withName(name) : each));
      }
    }
    for (ForeignKey foreignKey : table.original.foreignKeys().values()) {
      Subject subject = table.subject.foreignKey(foreignKey.name());
      if (foreignKey.name().codePointCount(0, foreignKey.name().length()) > MAX_LENGTH) {
        rename(
            table,
            foreignKey,
            move.stopsInPlace(
                move.refusal(
                    subject,
                    1059,
                    "name",
                    "its name has more than " + MAX_LENGTH + " characters")));
      } else if (!used.foreignKeys().add(fold(foreignKey.name()))
          && move.loses(FOREIGN_KEY_NAMES_PER_TABLE)) {
        rename(
            table,
            foreignKey,
            move.refusal(subject, 1826, "name", "another table has a foreign key of this name"));
      }
    }
  }

  private void rename(MovingTable table, ForeignKey foreignKey, Finding finding) {
    String name = free("fk_" + table.name.name(), used(table).all());
    table.mend(
        finding,
        copy ->
            copy.foreignKeys.replaceAll(
                each ->
                    each.name().equals(foreignKey.name())
                        ? new ForeignKey(name, each.reference())
                        : each));
  }

  /** A name like {@code wanted} that is short enough and not yet taken. It is then taken. */
  static String free(String wanted, Set<String> taken) {
    String stem = wanted.substring(0, Math.min(wanted.length(), MAX_LENGTH - "_9999".length()));
    String name = stem;
    for (int i = 2; !taken.add(fold(name)); i++) {
      name = stem + "_" + i;
    }
    return name;
  }
}

package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Span;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The clauses of one ALTER TABLE, and the parts of the old table that they name: its columns,
 * indexes, constraints and periods.
 */
final class AlterClauses {
  private final Table before;
  private final List<Located<AlterClause>> clauses;

  /** The names, in lower case, of the parts that the statement drops. */
  private final Map<Part, Set<String>> dropped = new EnumMap<>(Part.class);

  AlterClauses(Table before, List<Located<AlterClause>> clauses) {
    this.before = before;
    this.clauses = clauses;
  }

  List<Located<AlterClause>> all() {
    return clauses;
  }

  void markDropped(Part part, String name) {
    dropped(part).add(fold(name));
  }

  boolean drops(Part part, String name) {
    return dropped(part).contains(fold(name));
  }

  /**
   * What a DROP clause drops. DROP CONSTRAINT may mean a check, a foreign key or a unique index,
   * and the name is looked for in that order.
   */
  Part targetOf(DropPart drop) {
    if (drop.part() != Part.CONSTRAINT) {
      return drop.part();
    }
    return Stream.of(Part.CHECK, Part.FOREIGN_KEY, Part.INDEX)
        .filter(kind -> Names.contains(namesOf(kind), drop.name()))
        .findFirst()
        .orElse(Part.CONSTRAINT);
  }

  /** Calls {@code action} for each clause of one type, in the order written. */
  <T extends AlterClause> void each(Class<T> type, Consumer<Located<T>> action) {
    for (Located<AlterClause> clause : clauses) {
      if (type.isInstance(clause.value())) {
        action.accept(clause.with(type.cast(clause.value())));
      }
    }
  }

  private Set<String> dropped(Part part) {
    return dropped.computeIfAbsent(part, unused -> new HashSet<>());
  }

  private Collection<String> namesOf(Part part) {
    return switch (part) {
      case COLUMN -> before.columnNames();
      case INDEX -> before.indexes().keySet();
      case FOREIGN_KEY -> before.foreignKeys().keySet();
      case CHECK, CONSTRAINT -> before.checks().keySet();
      case PERIOD -> before.periods().keySet();
    };
  }

  /**
   * Whether the old table has the part, and the statement has not dropped it. If not, that is error
   * 1091, unless the clause says IF EXISTS.
   */
  boolean tableHas(Part part, String name, boolean ifExists, Span at) {
    boolean found = Names.contains(namesOf(part), name) && !dropped(part).contains(fold(name));
    if (!found && !ifExists) {
      throw at.missing(
              "table "
                  + quote(before.name())
                  + " has no "
                  + fold(part.name()).replace('_', ' ')
                  + " "
                  + quote(name),
              name,
              namesOf(part))
          .withCode(1091);
    }
    return found;
  }

  /**
   * What ALTER INDEX … VISIBLE or ALTER CHECK … ENFORCED sets each part to, by its name in lower
   * case.
   */
  Map<String, Boolean> activations(Part part) {
    Map<String, Boolean> active = new HashMap<>();
    each(
        SetActive.class,
        clause -> {
          SetActive set = clause.value();
          if (set.part() == part && tableHas(part, set.name(), set.ifExists(), clause.at())) {
            active.put(fold(set.name()), set.active());
          }
        });
    return active;
  }
}

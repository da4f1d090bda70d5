package dev.schemadiff.internal.pull.table;

import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An index, a foreign key, a check or a period of a table.
 *
 * @param value all of it that counts, but for its name
 */
record Part(Sort sort, String name, Object value, TableElement element) {
  /** The sorts of part, in the order in which a table lists them. */
  enum Sort {
    PERIOD,
    INDEX,
    FOREIGN_KEY,
    CHECK
  }

  static List<Part> of(Table table, ObjectName name) {
    List<Part> parts = new ArrayList<>();
    for (Period period : table.periods().values()) {
      parts.add(new Part(Sort.PERIOD, period.name(), period, new PeriodDefinition(period)));
    }
    for (Index index : table.indexes().values()) {
      parts.add(new Part(Sort.INDEX, index.name(), index.shape(), Definitions.index(index)));
    }
    for (ForeignKey key : table.foreignKeys().values()) {
      parts.add(
          new Part(
              Sort.FOREIGN_KEY, key.name(), key.reference(), Definitions.foreignKey(key, name)));
    }
    for (Check check : table.checks().values()) {
      parts.add(
          new Part(
              Sort.CHECK,
              check.name(),
              List.of(check.condition(), check.enforced()),
              Definitions.check(check)));
    }
    return parts;
  }

  /** The sort of a written element, which is null for a column and for what the server ignores. */
  static @Nullable Sort sortOf(TableElement element) {
    if (element instanceof IndexDefinition) {
      return Sort.INDEX;
    } else if (element instanceof ForeignKeyDefinition) {
      return Sort.FOREIGN_KEY;
    } else if (element instanceof CheckDefinition) {
      return Sort.CHECK;
    }
    return element instanceof PeriodDefinition ? Sort.PERIOD : null;
  }

  /** The name that a written element gives, which is null if it leaves that to the server. */
  static @Nullable String nameOf(TableElement element) {
    if (element instanceof IndexDefinition index) {
      return index.shape().kind() == IndexKind.PRIMARY ? Index.PRIMARY : index.name();
    } else if (element instanceof ForeignKeyDefinition key) {
      return key.name();
    } else if (element instanceof CheckDefinition check) {
      return check.name();
    }
    return ((PeriodDefinition) element).period().name();
  }

  boolean isSame(Part other) {
    return name.equals(other.name) && hasValueOf(other);
  }

  boolean hasNameOf(Part other) {
    return sort == other.sort && name.equalsIgnoreCase(other.name);
  }

  boolean hasValueOf(Part other) {
    return sort == other.sort && value.equals(other.value);
  }

  boolean isPrimaryKey() {
    return sort == Sort.INDEX && name.equals(Index.PRIMARY);
  }

  /** Whether the server may have made this of an element without a name. Checks go by order. */
  boolean mayComeFrom(TableElement written) {
    if (written instanceof IndexDefinition index && value instanceof IndexShape shape) {
      return index.shape().kind() == shape.kind()
          && areSame(index.shape().columns(), shape.columns());
    }
    if (written instanceof ForeignKeyDefinition key && value instanceof Reference reference) {
      return areSame(key.reference().columns(), reference.columns());
    }
    return sort == sortOf(written);
  }

  private static boolean areSame(List<String> left, List<String> right) {
    return Quoting.quoteAll(left).equalsIgnoreCase(Quoting.quoteAll(right));
  }
}

package dev.schemadiff.model.internal.print;

import static dev.schemadiff.model.internal.flavor.Capability.DROP_CHECK;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.Placement;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterClause.SetVersioning;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateSequence;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the statements that plans are made of, without their delimiter. */
public final class StatementPrinter {
  private final Flavor flavor;
  private final ElementPrinter elements;

  public StatementPrinter(Flavor flavor) {
    this.flavor = flavor;
    this.elements = new ElementPrinter(flavor);
  }

  public String print(Statement statement) {
    if (statement instanceof CreateTable create) {
      return createTable(create);
    }
    if (statement instanceof AlterTable alter) {
      return "ALTER TABLE " + alter.name() + clauses(alter, List.of());
    }
    if (statement instanceof Statement.FillColumn fill) {
      return RowPrinter.update(fill);
    }
    if (statement instanceof Statement.InsertRows insert) {
      return RowPrinter.insert(insert);
    }
    if (statement instanceof RenameTables rename) {
      return "RENAME TABLE "
          + rename.renamings().stream()
              .map(pair -> pair.from() + " TO " + pair.to())
              .collect(joining(",\n  "));
    }
    if (statement instanceof DropObjects drop) {
      return "DROP "
          + drop.kind()
          + " "
          + drop.names().stream().map(ObjectName::toString).collect(joining(", "));
    }
    return databaseOrSession(statement)
        .or(() -> sequence(statement))
        .orElseGet(() -> ProgramPrinter.print(statement));
  }

  private static Optional<String> databaseOrSession(Statement statement) {
    if (statement instanceof CreateDatabase create) {
      return Optional.of(
          "CREATE DATABASE "
              + (create.ifPresent() == IfPresent.SKIP ? "IF NOT EXISTS " : "")
              + quote(create.name())
              + database(create.settings()));
    }
    if (statement instanceof AlterDatabase alter) {
      return Optional.of(
          "ALTER DATABASE"
              + (alter.name() == null ? "" : " " + quote(alter.name()))
              + database(alter.settings()));
    }
    if (statement instanceof DropDatabase drop) {
      return Optional.of("DROP DATABASE " + quote(drop.name()));
    }
    if (statement instanceof UseDatabase use) {
      return Optional.of("USE " + quote(use.name()));
    }
    if (statement instanceof SetVariables set) {
      return Optional.of(
          "SET "
              + set.assignments().stream()
                  .map(StatementPrinter::assignment)
                  .collect(joining(", ")));
    }
    return Optional.empty();
  }

  private static Optional<String> sequence(Statement statement) {
    if (statement instanceof CreateSequence create) {
      return Optional.of(
          "CREATE SEQUENCE "
              + create.name()
              + sequenceSettings(create.type(), create.settings())
              + " "
              + ElementPrinter.settings(create.table()));
    }
    if (statement instanceof AlterSequence alter) {
      return Optional.of(
          "ALTER SEQUENCE "
              + alter.name()
              + sequenceSettings(alter.type(), alter.settings())
              + (alter.restarts() ? " RESTART" : ""));
    }
    if (statement instanceof Statement.AdvanceSequence advance) {
      return Optional.of("DO SETVAL(" + advance.name() + ", " + advance.value() + ", 0)");
    }
    return Optional.empty();
  }

  private String createTable(CreateTable create) {
    String body =
        create.elements().stream()
            .map(element -> elements.print(element.value()))
            .collect(joining(",\n  ", " (\n  ", "\n) "));
    return "CREATE TABLE "
        + create.name()
        + body
        + ElementPrinter.settings(create.settings().value())
        + (create.partitioning() == null
            ? ""
            : "\n" + PartitionPrinter.partitionBy(create.partitioning().value(), ""));
  }

  /** What follows the table's name, with {@code leading} before the statement's own clauses. */
  public String clauses(AlterTable alter, List<String> leading) {
    boolean first = leading.isEmpty();
    StringBuilder text = new StringBuilder(first ? "" : "\n  " + String.join(", ", leading));
    for (Located<AlterClause> clause : alter.clauses()) {
      text.append(first || clause.value() instanceof Repartition ? "\n  " : ",\n  ")
          .append(clause(clause.value()));
      first = false;
    }
    return text.toString();
  }

  /** One clause of ALTER TABLE. */
  public String clause(AlterClause clause) {
    if (clause instanceof AddElement add) {
      return "ADD "
          + (add.element() instanceof ColumnDefinition ? "COLUMN " : "")
          + elements.print(add.element())
          + placement(add.placement());
    }
    if (clause instanceof ChangeColumn change) {
      boolean renames = !change.name().equals(change.definition().column().name());
      return (renames ? "CHANGE COLUMN " + quote(change.name()) + " " : "MODIFY COLUMN ")
          + elements.print(change.definition())
          + placement(change.placement());
    }
    if (clause instanceof RenamePart rename) {
      return "RENAME "
          + (rename.part() == Part.INDEX ? "INDEX " : "COLUMN ")
          + quote(rename.from())
          + " TO "
          + quote(rename.to());
    }
    if (clause instanceof SetDefault set) {
      return "ALTER COLUMN "
          + quote(set.column())
          + (set.value().equals(DefaultValue.NONE)
              ? " DROP DEFAULT"
              : " SET" + ElementPrinter.defaultClause(set.value()));
    }
    if (clause instanceof SetActive set) {
      return activation(set);
    }
    if (clause instanceof DropPart drop) {
      return "DROP " + dropped(drop);
    }
    if (clause instanceof SetOptions options) {
      return ElementPrinter.settings(options.settings());
    }
    if (clause instanceof AlterClause.ConvertCharset convert) {
      return "CONVERT TO" + ElementPrinter.charset(convert.charset());
    }
    if (clause instanceof SetVersioning versioning) {
      return (versioning.versioned() ? "ADD" : "DROP") + " SYSTEM VERSIONING";
    }
    return PartitionPrinter.clause(clause);
  }

  private String activation(SetActive set) {
    String name = quote(set.name());
    return switch (set.part()) {
      case COLUMN -> "ALTER COLUMN " + name + (set.active() ? " SET VISIBLE" : " SET INVISIBLE");
      case INDEX -> "ALTER INDEX " + name + " " + elements.visibility(set.active());
      default -> "ALTER CHECK " + name + (set.active() ? " ENFORCED" : " NOT ENFORCED");
    };
  }

  private String dropped(DropPart drop) {
    String name = quote(drop.name());
    return switch (drop.part()) {
      case COLUMN -> "COLUMN " + name;
      case INDEX -> drop.name().equals(Index.PRIMARY) ? "PRIMARY KEY" : "KEY " + name;
      case FOREIGN_KEY -> "FOREIGN KEY " + name;
      case CHECK, CONSTRAINT -> (flavor.has(DROP_CHECK) ? "CHECK " : "CONSTRAINT ") + name;
      case PERIOD -> "PERIOD FOR " + ElementPrinter.periodName(drop.name());
    };
  }

  private static String placement(@Nullable Placement placement) {
    return placement == null
        ? ""
        : placement.after() == null ? " FIRST" : " AFTER " + quote(placement.after());
  }

  private static String database(DatabaseSettings settings) {
    return ElementPrinter.charset(settings.charset())
        + (settings.encrypted() == null
            ? ""
            : settings.encrypted() ? " ENCRYPTION 'Y'" : " ENCRYPTION 'N'")
        + (settings.comment() == null ? "" : " COMMENT " + Quoting.string(settings.comment()));
  }

  private static String assignment(Assignment assignment) {
    return (assignment.variable().system() ? "" : "@")
        + assignment.variable().name()
        + " = "
        + requireNonNull(assignment.value()).text();
  }

  private static String sequenceSettings(
      @Nullable DataType type, Map<Sequence.Setting, Optional<BigInteger>> settings) {
    StringBuilder text = new StringBuilder(type == null ? "" : " AS " + type);
    settings.forEach(
        (setting, stated) -> {
          BigInteger value = stated.orElseThrow();
          text.append(' ')
              .append(
                  switch (setting) {
                    case START -> "START WITH " + value;
                    case INCREMENT -> "INCREMENT BY " + value;
                    case CYCLE -> value.signum() == 0 ? "NOCYCLE" : "CYCLE";
                    case CACHE -> value.signum() == 0 ? "NOCACHE" : "CACHE " + value;
                    case MINVALUE, MAXVALUE -> setting + " " + value;
                  });
        });
    return text.toString();
  }
}

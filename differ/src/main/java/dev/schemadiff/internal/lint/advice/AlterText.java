package dev.schemadiff.internal.lint.advice;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.CoalescePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.PartitionToTable;
import dev.schemadiff.model.internal.syntax.AlterClause.RenameTo;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterClause.SetVersioning;
import dev.schemadiff.model.internal.syntax.AlterClause.TableToPartition;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An ALTER TABLE as the text of its clauses, which can be rearranged. The clauses keep their
 * author's words.
 */
record AlterText(ObjectName table, List<Clause> clauses) {
  /** The text between two commas. It can be several clauses, as {@code ADD c INT UNIQUE} is. */
  record Clause(String sql, List<AlterClause> parsed) {
    /** Its clause, if it is just one, and of this type. */
    <T extends AlterClause> Optional<T> only(Class<T> type) {
      return parsed.size() == 1 && type.isInstance(parsed.get(0))
          ? Optional.of(type.cast(parsed.get(0)))
          : Optional.empty();
    }

    static Clause of(AlterClause clause, Flavor flavor) {
      return new Clause(new StatementPrinter(flavor).clause(clause), List.of(clause));
    }
  }

  /**
   * Empty for a statement that is not rearranged: one that a procedure runs, or that renames the
   * table or works on its partitions or rows.
   */
  static Optional<AlterText> of(WrittenStatement statement) {
    if (!(statement.changes.statement() instanceof AlterTable alter)
        || statement.executed.isIndirect()
        || !isPlain(alter)) {
      return Optional.empty();
    }
    Map<Span, List<AlterClause>> bySpan = new LinkedHashMap<>();
    alter
        .clauses()
        .forEach(
            clause ->
                bySpan
                    .computeIfAbsent(clause.at(), unused -> new ArrayList<>())
                    .add(clause.value()));
    List<Clause> clauses = new ArrayList<>();
    Tokens tokens = statement.tokens();
    boolean isAlter = tokens.at("ALTER");
    // This text has no marks of version comments.
    String text = tokens.lexed().executed();
    bySpan.forEach(
        (span, parsed) -> {
          if (isAlter) {
            clauses.add(written(text.substring(span.start(), span.end()), parsed));
          } else {
            // CREATE INDEX and DROP INDEX have other words than their clauses.
            parsed.forEach(clause -> clauses.add(Clause.of(clause, statement.flavor())));
          }
        });
    return Optional.of(new AlterText(alter.name(), clauses));
  }

  /** An item of {@code ADD (a INT, b INT)} has no ADD of its own. */
  private static Clause written(String sql, List<AlterClause> parsed) {
    boolean lacksAdd = parsed.get(0) instanceof AddElement && !sql.matches("(?is)ADD\\b.*");
    return new Clause((lacksAdd ? "ADD " : "") + sql, parsed);
  }

  private static boolean isPlain(AlterTable alter) {
    boolean isUnconditional = !alter.ifExists() && !alter.clauses().isEmpty();
    return isUnconditional
        && alter.directives().stream()
            .map(Located::value)
            .allMatch(
                directive ->
                    directive instanceof AlterDirective.UseAlgorithm
                        || directive instanceof AlterDirective.UseLock
                        || directive == AlterDirective.Word.FORCE)
        && alter.clauses().stream()
            .noneMatch(clause -> STAND_ALONE.contains(clause.value().getClass()));
  }

  private static final Set<Class<?>> STAND_ALONE =
      Set.of(
          RenameTo.class,
          Repartition.class,
          AddPartitions.class,
          DropPartitions.class,
          ReorganizePartitions.class,
          CoalescePartitions.class,
          PartitionToTable.class,
          TableToPartition.class,
          SetVersioning.class);

  AlterText with(List<Clause> others) {
    return new AlterText(table, others);
  }

  AlterText map(UnaryOperator<Clause> change) {
    return with(clauses.stream().map(change).toList());
  }

  AlterText filter(Predicate<Clause> test) {
    return with(clauses.stream().filter(test).toList());
  }

  /** The statement, without a delimiter. {@code more} are further clauses. */
  String sql(List<String> more) {
    List<String> all = Stream.concat(clauses.stream().map(Clause::sql), more.stream()).toList();
    return "ALTER TABLE " + table + (all.size() == 1 ? " " : "\n  ") + String.join(",\n  ", all);
  }
}

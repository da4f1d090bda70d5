package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.NO_MINVALUE_FOLLOWS_DIRECTION;
import static dev.schemadiff.model.internal.flavor.Capability.TYPED_SEQUENCES;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.rules.option.TableOptionRules;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.RenameTo;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateSequence;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.math.BigInteger;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs CREATE and ALTER SEQUENCE. */
final class SequenceStatements {
  private static final BigInteger DEFAULT_CACHE = BigInteger.valueOf(1000);

  private SequenceStatements() {}

  static boolean execute(Statement statement, StatementContext run) {
    if (statement instanceof CreateSequence create) {
      ObjectName name = run.qualified(create.name());
      if (run.mayCreate(ObjectKind.SEQUENCE, name, create.ifPresent())) {
        Sequence blank =
            new Sequence(
                name.name(),
                DataType.of(TypeKind.BIGINT),
                Map.of(),
                run.environment().defaultEngine(),
                null,
                create.origin());
        run.put(
            name,
            withOptions(
                configure(blank, create.type(), create.settings(), run), create.table(), run));
      }
    } else if (statement instanceof AlterSequence alter) {
      ObjectName name = run.qualified(alter.name());
      if (!alter.ifExists() || run.store().relation(name).isPresent()) {
        run.put(
            name,
            configure(
                (Sequence) run.store().require(ObjectKind.SEQUENCE, name, run.at()),
                alter.type(),
                alter.settings(),
                run));
      }
    } else {
      return statement instanceof Statement.AdvanceSequence;
    }
    return true;
  }

  /** ALTER TABLE is how a sequence's comment and engine are changed. */
  static void alterOptions(ObjectName name, AlterTable alter, StatementContext run) {
    Sequence sequence = (Sequence) run.store().require(ObjectKind.SEQUENCE, name, run.at());
    for (Located<AlterClause> clause : alter.clauses()) {
      if (clause.value() instanceof SetOptions options) {
        sequence = withOptions(sequence, options.settings(), run);
      } else if (!(clause.value() instanceof RenameTo)) {
        throw clause.at().error("a sequence has no columns or indexes to alter");
      }
    }
    run.put(name, sequence);
  }

  /**
   * Resolves the sequences in a table's new defaults, such as {@code DEFAULT NEXTVAL(s)}, so that
   * each is named relative to the table's database.
   */
  static Table resolveUses(Table table, String database, StatementContext run) {
    Table before = run.store().table(new ObjectName(database, table.name())).orElse(null);
    return table.with(
        resolved ->
            resolved.columns.replaceAll(
                column ->
                    before != null && before.columns().contains(column)
                        ? column
                        : column.mapExpressions(
                            expression ->
                                expression.mapSequences(
                                    name -> run.qualified(name).relativeTo(database)))));
  }

  private static Sequence withOptions(
      Sequence sequence, TableSettings settings, StatementContext run) {
    String comment = settings.options().get(TableOption.COMMENT);
    return sequence.with(
        sequence.name(),
        settings.engine() == null
            ? sequence.engine()
            : TableOptionRules.engine(settings.engine(), run.at(), run.environment()),
        comment == null
            ? sequence.comment()
            : comment.equals(TableOption.COMMENT.reset()) ? null : comment);
  }

  private static Sequence configure(
      Sequence old,
      @Nullable DataType newType,
      Map<Sequence.Setting, Optional<BigInteger>> stated,
      StatementContext run) {
    DataType type = requireNonNullElse(newType, old.type());
    Map<Sequence.Setting, BigInteger> settings = new EnumMap<>(Sequence.Setting.class);
    settings.putAll(old.settings());
    putStated(settings, stated, type, run);
    if (run.environment().has(TYPED_SEQUENCES)) {
      // A server whose sequences have types cuts a limit to the type's range. It is no error.
      settings.computeIfPresent(
          Sequence.Setting.MINVALUE, (unused, value) -> value.max(lowest(type)));
      settings.computeIfPresent(
          Sequence.Setting.MAXVALUE, (unused, value) -> value.min(highest(type)));
    }
    putDefaults(settings, type, run.at());
    return new Sequence(
        old.name(),
        type,
        Collections.unmodifiableMap(settings),
        old.engine(),
        old.comment(),
        old.origin());
  }

  /**
   * An empty value is NO MINVALUE or NO MAXVALUE. These give the limits of an ascending sequence,
   * even in a descending one. In CREATE SEQUENCE, newer servers read them as if they were left out.
   */
  private static void putStated(
      Map<Sequence.Setting, BigInteger> settings,
      Map<Sequence.Setting, Optional<BigInteger>> stated,
      DataType type,
      StatementContext run) {
    boolean isCreate = settings.isEmpty();
    boolean ignoresNo = isCreate && run.environment().has(NO_MINVALUE_FOLLOWS_DIRECTION);
    stated.forEach(
        (setting, value) -> {
          if (value.isPresent() || !ignoresNo) {
            settings.put(
                setting,
                value.orElse(
                    setting == Sequence.Setting.MINVALUE ? BigInteger.ONE : highest(type)));
          }
        });
  }

  /** Fills in the settings that were never stated, and checks that START is within the limits. */
  private static void putDefaults(
      Map<Sequence.Setting, BigInteger> settings, DataType type, Span at) {
    boolean ascending =
        settings.computeIfAbsent(Sequence.Setting.INCREMENT, unused -> BigInteger.ONE).signum()
            >= 0;
    BigInteger least =
        settings.computeIfAbsent(
            Sequence.Setting.MINVALUE, unused -> ascending ? BigInteger.ONE : lowest(type));
    BigInteger most =
        settings.computeIfAbsent(
            Sequence.Setting.MAXVALUE,
            unused -> ascending || type.unsigned() ? highest(type) : BigInteger.ONE.negate());
    BigInteger start =
        settings.computeIfAbsent(Sequence.Setting.START, unused -> ascending ? least : most);
    settings.putIfAbsent(Sequence.Setting.CACHE, DEFAULT_CACHE);
    settings.putIfAbsent(Sequence.Setting.CYCLE, BigInteger.ZERO);
    if (least.compareTo(most) >= 0 || start.compareTo(least) < 0 || start.compareTo(most) > 0) {
      throw at.error("a sequence must have MINVALUE <= START <= MAXVALUE");
    }
  }

  /** A sequence cannot reach the first or last value of its type. */
  private static BigInteger lowest(DataType type) {
    return type.minimum().add(BigInteger.ONE);
  }

  private static BigInteger highest(DataType type) {
    return type.maximum().subtract(BigInteger.ONE);
  }
}

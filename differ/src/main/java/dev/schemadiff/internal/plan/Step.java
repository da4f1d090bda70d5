package dev.schemadiff.internal.plan;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.Effect;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement of a plan.
 *
 * @param workarounds those without which it would be different, or would not be there at all
 * @param settings the session variables that it needs, with their values as SQL
 * @param database the database that must be current, if one must
 * @param effect what it changes, which is known once it has been rehearsed
 */
public record Step(
    Statement statement,
    List<Remark> remarks,
    List<Workaround> workarounds,
    Map<String, String> settings,
    @Nullable String database,
    Effect effect) {
  /**
   * What the reader of a step should know, and cannot tell from its statement and changes alone.
   *
   * @param cause the change that it is about, where that is known
   */
  public record Remark(Topic topic, String text, @Nullable Change cause) {}

  /** What a remark is about. */
  public enum Topic {
    /** The statement may fail on some data. */
    FAILURE,
    /** Running code may notice the change. */
    BREAKAGE,
    /** Advice, which is no risk. */
    NOTE
  }

  public static Step of(Statement statement) {
    return new Step(statement, List.of(), List.of(), Map.of(), null, Effect.NONE);
  }

  public List<String> remarksOn(Topic topic) {
    return remarks.stream().filter(remark -> remark.topic() == topic).map(Remark::text).toList();
  }

  public List<? extends Change> changes() {
    return effect.changes();
  }

  /** Its table before and after, if it alters one that may have rows. */
  public @Nullable TableDiff diff() {
    return effect.diff();
  }

  /** All that is needed to work out its risks and cost. */
  public StatementChanges statementChanges() {
    return new StatementChanges(statement, effect, !settings.containsKey("foreign_key_checks"));
  }

  public List<String> notes() {
    return remarksOn(Topic.NOTE);
  }

  public Step remarking(Topic topic, List<String> texts) {
    return remarking(texts.stream().map(text -> new Remark(topic, text, null)).toList());
  }

  public Step remarking(List<Remark> more) {
    List<Remark> all = Stream.concat(remarks.stream(), more.stream()).toList();
    return new Step(statement, all, workarounds, settings, database, effect);
  }

  public Step noting(List<String> more) {
    return remarking(Topic.NOTE, more);
  }

  /** This step with more workarounds, each recorded once. */
  public Step withWorkarounds(Collection<? extends Workaround> more) {
    if (more.isEmpty()) {
      return this;
    }
    List<Workaround> all = Stream.concat(workarounds.stream(), more.stream()).distinct().toList();
    return new Step(statement, remarks, all, settings, database, effect);
  }

  /** This step with a session variable set to an SQL expression, or left alone if that is null. */
  public Step setting(String variable, @Nullable String value) {
    return new Step(
        statement, remarks, workarounds, Maps.with(settings, variable, value), database, effect);
  }

  /** Another statement that needs the same session variables, without comments. */
  public Step bare(Statement other, @Nullable String current) {
    return new Step(other, List.of(), List.of(), settings, current, Effect.NONE);
  }

  public Step inDatabase(@Nullable String name) {
    return new Step(statement, remarks, workarounds, settings, name, effect);
  }

  /** This ALTER TABLE without some of its clauses. */
  public Step without(List<AlterClause> omitted) {
    AlterTable alter = (AlterTable) statement;
    return new Step(
        AlterTable.of(
            alter.name(),
            clauses(AlterClause.class).stream().filter(other -> !omitted.contains(other)).toList()),
        remarks,
        workarounds,
        settings,
        database,
        effect);
  }

  public Step withEffect(Effect other) {
    return new Step(statement, remarks, workarounds, settings, database, other);
  }

  /** This step with another diff. The changes to single partitions stay, as no diff shows them. */
  public Step withDiff(TableDiff diff) {
    return withEffect(
        new Effect(maintainsPartitions() ? changes() : diff.changes(), diff, effect.netDiff()));
  }

  /** This step as the main one of its table, which reports the losses of the whole change. */
  public Step withNetDiff(TableDiff whole) {
    return withEffect(effect.withNetDiff(whole));
  }

  /** The clauses of one type, if this is an ALTER TABLE. */
  public <T extends AlterClause> List<T> clauses(Class<T> type) {
    return statementChanges().clauses(type);
  }

  /** The table whose rows it works on or drops. */
  public Optional<ObjectName> table() {
    if (statement instanceof Statement.FillColumn fill) {
      return Optional.of(fill.table());
    }
    if (statement instanceof Statement.InsertRows insert) {
      return Optional.of(insert.table());
    }
    return statement instanceof DropObjects drop && drop.kind() == ObjectKind.TABLE
        ? Optional.of(drop.names().get(0))
        : Optional.ofNullable(diff()).map(TableDiff::name);
  }

  public boolean has(Class<? extends AlterClause> type) {
    return !clauses(type).isEmpty();
  }

  public <T extends AlterClause> boolean has(Class<T> type, Predicate<T> test) {
    return clauses(type).stream().anyMatch(test);
  }

  /** Whether it adds, drops, merges or splits partitions. */
  public boolean maintainsPartitions() {
    return statementChanges().maintainsPartitions();
  }

  /** This step with its statement written another way. */
  public Step withStatement(Statement other) {
    return new Step(other, remarks, workarounds, settings, database, effect);
  }

  /** This step without some workarounds, as they no longer make a difference to it. */
  public Step withoutWorkarounds(Predicate<Workaround> idle) {
    return new Step(
        statement,
        remarks,
        workarounds.stream().filter(idle.negate()).toList(),
        settings,
        database,
        effect);
  }
}

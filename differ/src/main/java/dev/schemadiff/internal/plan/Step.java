package dev.schemadiff.internal.plan;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.CoalescePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.text.Located;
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
 * @param diff what it does to a table that may have rows
 */
public record Step(
    Statement statement,
    List<Remark> remarks,
    List<Workaround> workarounds,
    Map<String, String> settings,
    @Nullable String database,
    @Nullable TableDiff diff) {
  /** What the reader of a step should know, and cannot tell from its statement and diff alone. */
  public record Remark(Topic topic, String text) {}

  /** What a remark is about. */
  public enum Topic {
    LOSS,
    FAILURE,
    BREAKAGE,
    NOTE
  }

  public static Step of(Statement statement) {
    return new Step(statement, List.of(), List.of(), Map.of(), null, null);
  }

  public List<String> remarksOn(Topic topic) {
    return remarks.stream().filter(remark -> remark.topic() == topic).map(Remark::text).toList();
  }

  /** How it discards data, if it does. */
  public List<String> losses() {
    return remarksOn(Topic.LOSS);
  }

  public List<String> notes() {
    return remarksOn(Topic.NOTE);
  }

  public boolean isDestructive() {
    return !losses().isEmpty();
  }

  public Step remarking(Topic topic, List<String> texts) {
    return new Step(
        statement,
        Stream.concat(remarks.stream(), texts.stream().map(text -> new Remark(topic, text)))
            .toList(),
        workarounds,
        settings,
        database,
        diff);
  }

  public Step losing(List<String> more) {
    return remarking(Topic.LOSS, more);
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
    return new Step(statement, remarks, all, settings, database, diff);
  }

  public Step setting(String variable, @Nullable String value) {
    return new Step(
        statement, remarks, workarounds, Maps.with(settings, variable, value), database, diff);
  }

  /** Another statement that needs the same session variables, without comments. */
  public Step bare(Statement other, @Nullable String current) {
    return new Step(other, List.of(), List.of(), settings, current, null);
  }

  public Step inDatabase(@Nullable String name) {
    return new Step(statement, remarks, workarounds, settings, name, diff);
  }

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
        diff);
  }

  public Step withDiff(@Nullable TableDiff table) {
    return new Step(statement, remarks, workarounds, settings, database, table);
  }

  /** The clauses of one type, if this is an ALTER TABLE. */
  public <T extends AlterClause> List<T> clauses(Class<T> type) {
    return statement instanceof AlterTable alter
        ? alter.clauses().stream()
            .map(Located::value)
            .filter(type::isInstance)
            .map(type::cast)
            .toList()
        : List.of();
  }

  /** The table whose rows it works on or drops. */
  public Optional<ObjectName> table() {
    if (statement instanceof Statement.FillColumn fill) {
      return Optional.of(fill.table());
    }
    return statement instanceof DropObjects drop && drop.kind() == ObjectKind.TABLE
        ? Optional.of(drop.names().get(0))
        : Optional.ofNullable(diff).map(TableDiff::name);
  }

  public boolean has(Class<? extends AlterClause> type) {
    return !clauses(type).isEmpty();
  }

  public <T extends AlterClause> boolean has(Class<T> type, Predicate<T> test) {
    return clauses(type).stream().anyMatch(test);
  }

  /** Whether it adds, drops, merges or splits partitions. */
  public boolean maintainsPartitions() {
    return Stream.of(
            AddPartitions.class,
            DropPartitions.class,
            ReorganizePartitions.class,
            CoalescePartitions.class)
        .anyMatch(this::has);
  }

  /** This step with its statement written another way. */
  public Step withStatement(Statement other) {
    return new Step(other, remarks, workarounds, settings, database, diff);
  }

  /** This step without some workarounds, as they no longer make a difference to it. */
  public Step withoutWorkarounds(Predicate<Workaround> idle) {
    return new Step(
        statement,
        remarks,
        workarounds.stream().filter(idle.negate()).toList(),
        settings,
        database,
        diff);
  }
}

package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterClause.SetVersioning;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One ALTER TABLE, from a table as it stands to a goal. Foreign keys and partitioning change only
 * when asked.
 */
public final class Alteration {
  private final ObjectName name;
  private final Table from;
  private final Table to;
  private final Flavor flavor;
  private final Map<String, String> renames;
  private ColumnClauses columns;
  private List<ForeignKey> droppedKeys = List.of();
  private List<ForeignKey> addedKeys = List.of();
  private boolean repartitions;
  private boolean preliminary;

  /** {@code renames} has new column names by old ones in lower case. */
  public Alteration(
      ObjectName name, Table from, Table to, Map<String, String> renames, Flavor flavor) {
    this.name = name;
    this.from = Definitions.qualified(from, name);
    this.to = Definitions.qualified(to, name);
    this.flavor = flavor;
    this.renames = renames;
    columns = new ColumnClauses(this.from, this.to, renames, flavor, false);
  }

  ObjectName name() {
    return name;
  }

  public Alteration withForeignKeys(List<ForeignKey> dropped, List<ForeignKey> added) {
    droppedKeys = dropped;
    addedKeys = added;
    return this;
  }

  /** The table's main statement follows, and will restore what the server forgets in this one. */
  Alteration preliminary() {
    preliminary = true;
    return this;
  }

  void repartition() {
    repartitions = true;
  }

  /**
   * The statement, unless there is nothing to change. {@code incoming} refer to the table as it
   * stands.
   */
  public Optional<Step> step(Schema target, List<Reference> incoming) {
    Optional<Step> step = statement(target, incoming);
    if (step.isEmpty() || !columns.hasBlockingExpression()) {
      return step;
    }
    columns = new ColumnClauses(from, to, renames, flavor, true);
    return statement(target, incoming);
  }

  private Optional<Step> statement(Schema target, List<Reference> incoming) {
    List<AlterClause> drops = new ArrayList<>();
    List<AlterClause> rest = new ArrayList<>(columns.changes());
    droppedKeys.forEach(key -> drops.add(new DropPart(Part.FOREIGN_KEY, key.name())));
    List<AlterClause> constraints = new ArrayList<>();
    addedKeys.forEach(key -> constraints.add(new AddElement(Definitions.foreignKey(key, name))));
    checks(drops, constraints);
    if (from.versioned() != to.versioned()) {
      constraints.add(new SetVersioning(to.versioned()));
    }
    TableSettings settings = settings();
    if (!settings.equals(TableSettings.NONE)) {
      constraints.add(new SetOptions(settings));
    }
    if (repartitions) {
      constraints.add(
          new Repartition(
              to.partitioning() == null ? null : Definitions.partitionBy(to.partitioning())));
    }
    List<AlterClause> periodDrops = new ArrayList<>();
    periods(periodDrops, rest);
    boolean othersChange =
        Stream.of(drops, periodDrops, columns.drops(), rest, constraints)
            .anyMatch(list -> !list.isEmpty());
    IndexClauses indexes = new IndexClauses(from, to, columns, addedKeys, flavor, !preliminary);
    Predicate<Index> wanted = index -> isWanted(index, target, incoming);
    // The indexes of a table that is to be dropped matter only to the keys that stay until then.
    if (target.table(name).isPresent() || indexes.wouldLoseToFulltext(wanted)) {
      indexes.addTo(drops, rest, othersChange, wanted);
    }
    List<AlterClause> clauses =
        Stream.of(drops, periodDrops, columns.drops(), rest, constraints)
            .flatMap(List::stream)
            .toList();
    if (clauses.isEmpty()) {
      return Optional.empty();
    }
    Table renamed = from.renameColumns(columns::newName);
    Step step =
        Step.of(AlterTable.of(name, clauses))
            .withDiff(TableDiff.ofStatement(name, from, to, renames))
            .losing(
                from.versioned() && !to.versioned()
                    ? List.of("drops system versioning, and with it the history of the rows")
                    : List.of());
    return Optional.of(
        SessionNeeds.forForeignKeys(
            SessionNeeds.forTable(step, renamed, to, flavor), name, addedKeys, target, flavor));
  }

  /**
   * A key that refers to the table wants its index, in MySQL 5.7 even as this statement drops the
   * key.
   */
  private boolean isWanted(Index index, Schema target, List<Reference> incoming) {
    List<String> indexed = index.shape().columns();
    return target
            .table(name)
            .filter(end -> end.indexes().containsKey(fold(index.name())))
            .isPresent()
        || incoming.stream()
            .anyMatch(
                reference ->
                    indexed.get(0).equals(columns.newName(reference.parentColumns().get(0))))
        || from.foreignKeys().values().stream()
            .filter(
                key -> droppedKeys.stream().noneMatch(dropped -> dropped.name().equals(key.name())))
            .anyMatch(key -> indexed.contains(columns.newName(key.reference().columns().get(0))));
  }

  private void checks(List<AlterClause> drops, List<AlterClause> additions) {
    Set<String> kept = new HashSet<>();
    from.checks()
        .forEach(
            (key, check) -> {
              Check after = to.checks().get(key);
              if (after == null
                  || !after.name().equals(check.name())
                  || !columns.isUndisturbed(check.condition())
                  || columns.disturbsFromBehind(check)
                  || !check.condition().equals(after.condition())) {
                if (!from.isDroppedWithColumns(check, columns::isDropped, to.versioned(), flavor)) {
                  drops.add(new DropPart(Part.CHECK, check.name()));
                }
                return;
              }
              kept.add(key);
              if (check.enforced() != after.enforced()) {
                additions.add(new SetActive(Part.CHECK, check.name(), after.enforced(), false));
              }
            });
    to.checks()
        .forEach(
            (key, check) -> {
              if (!kept.contains(key)) {
                additions.add(new AddElement(Definitions.check(check)));
              }
            });
  }

  /**
   * A period is restated when one of its columns is renamed, as a check is. The system period
   * follows its columns, and goes with them.
   */
  private void periods(List<AlterClause> drops, List<AlterClause> additions) {
    List<Period> kept = new ArrayList<>();
    for (Period old : from.periods().values()) {
      Period carried = old.renameColumns(columns::newName);
      if (old.isSystemTime() || (carried.equals(old) && to.periods().containsValue(old))) {
        kept.add(carried);
      } else {
        drops.add(new DropPart(Part.PERIOD, old.name()));
      }
    }
    to.periods().values().stream()
        .filter(period -> !kept.contains(period))
        .forEach(period -> additions.add(new AddElement(new PeriodDefinition(period))));
  }

  private TableSettings settings() {
    Map<TableOption, String> options = new EnumMap<>(TableOption.class);
    for (TableOption option : TableOption.values()) {
      String value = to.options().get(option);
      if (!mustBeStated(option)) {
        continue;
      }
      if (option.form() == TableOption.Form.PATH) {
        throw to.origin()
            .location()
            .error(
                Code.CANNOT_PLAN,
                "ALTER TABLE cannot change the "
                    + option.keyword()
                    + " of table "
                    + name
                    + "; move the table by hand, or leave it out with ",
                SettingName.EXCLUDE);
      }
      boolean goesWithEngine =
          (option == TableOption.UNION || option == TableOption.INSERT_METHOD)
              && !to.engine().equals(Engine.MERGE);
      if (!goesWithEngine) {
        options.put(option, requireNonNullElse(value, option.reset()));
      }
    }
    List<EngineOption> engineOptions = new ArrayList<>();
    from.engineOptions()
        .forEach(
            (key, option) -> {
              if (!to.engineOptions().containsKey(key)) {
                engineOptions.add(EngineOption.of(option.name().value(), "DEFAULT", "DEFAULT"));
              }
            });
    to.engineOptions()
        .forEach(
            (key, option) -> {
              if (!option.equals(from.engineOptions().get(key))) {
                engineOptions.add(option);
              }
            });
    return new TableSettings(
        from.engine().equals(to.engine()) ? null : to.engine().name(),
        from.collation().equals(to.collation())
            ? CharsetSpec.NONE
            : CharsetSpec.of(to.collation(), flavor),
        options,
        engineOptions,
        false);
  }

  /**
   * Aria has page checksums unless told otherwise, and a table that enters it forgets what it was
   * told.
   */
  private boolean mustBeStated(TableOption option) {
    String old = from.options().get(option);
    String value = to.options().get(option);
    if (option == TableOption.PAGE_CHECKSUM && to.engine().equals(Engine.ARIA)) {
      return "0".equals(value) != (from.engine().equals(Engine.ARIA) && "0".equals(old))
          || (to.partitioning() != null && value != null && !value.equals(old));
    }
    return !Objects.equals(old, value);
  }
}

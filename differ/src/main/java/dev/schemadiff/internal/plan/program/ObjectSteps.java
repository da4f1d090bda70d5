package dev.schemadiff.internal.plan.program;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.catalog.Views;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.stream.Stream;

/** The steps that create one object of a schema, as they stand in a file of its own. */
public record ObjectSteps(Schema schema, Flavor flavor) {
  public List<Step> of(ObjectName name, SchemaObject object) {
    if (object instanceof Table table) {
      return table(name, table);
    }
    if (object instanceof View view) {
      return List.of(view(name, view, IfPresent.FAIL));
    }
    Statement create = Definitions.create(name, object, IfPresent.FAIL, flavor);
    if (object instanceof Trigger trigger && trigger.order() > 0) {
      String previous =
          requireNonNull(schema.databases().get(Schema.databaseOf(name)))
              .all(Trigger.class)
              .stream()
              .filter(other -> other.firesWith(trigger) && other.order() == trigger.order() - 1)
              .findFirst()
              .orElseThrow()
              .name();
      create = new CreateTrigger(name, IfPresent.FAIL, trigger, new TriggerPlace(true, previous));
    }
    return List.of(
        object instanceof Program program
            ? SessionNeeds.forProgram(Step.of(create), program, flavor)
            : Step.of(create));
  }

  /** The step that creates a view, in the database in which its query must be read. */
  Step view(ObjectName name, View view, IfPresent ifPresent) {
    Query query =
        view.query()
            .stableUnder(
                read ->
                    schema
                        .find(ObjectKind.TABLE, read.in(name.database()))
                        .or(() -> schema.find(ObjectKind.VIEW, read.in(name.database())))
                        .flatMap(Views::asRelation));
    // The names in a query are looked up in the current database, not in the view's.
    Step step =
        Step.of(
                new CreateView(
                    name, ifPresent, false, view.with(view.name(), view.algorithm(), query)))
            .inDatabase(query.otherContext().orElse(name.database()));
    return SessionNeeds.forProgram(step, view, flavor);
  }

  /**
   * CREATE TABLE gives every nullable column DEFAULT NULL. So a column that has lost that gets an
   * ALTER TABLE ... DROP DEFAULT afterwards.
   */
  private List<Step> table(ObjectName name, Table table) {
    Step create =
        SessionNeeds.forForeignKeys(
            Step.of(Definitions.createTable(name, table, null, flavor)),
            name,
            table.foreignKeys().values(),
            schema,
            flavor);
    List<SetDefault> drops =
        table.columns().stream()
            .filter(column -> column.nullable() && column.defaultValue().equals(DefaultValue.NONE))
            .filter(column -> column.generation() == null && !column.autoIncrement())
            .map(column -> new SetDefault(column.name(), DefaultValue.NONE, false))
            .toList();
    return (drops.isEmpty()
            ? Stream.of(create)
            : Stream.of(create, Step.of(AlterTable.of(name, drops))))
        .map(step -> SessionNeeds.forTable(step, null, table, flavor))
        .toList();
  }
}

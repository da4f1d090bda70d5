package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The risks of a step. */
public final class Risks {
  private Risks() {}

  public static List<Risk> of(Step step, Flavor flavor) {
    Stream<String> failures = step.remarksOn(Step.Topic.FAILURE).stream();
    Stream<String> breakage = ofObjects(step.statement());
    TableDiff diff = step.diff();
    if (diff != null) {
      failures =
          Stream.concat(
              failures, Obstacles.of(diff, List.of(step), flavor).stream().map(Obstacle::reason));
      breakage = Stream.concat(ofColumns(diff), ofParts(diff));
    }
    return Stream.of(
            step.losses().stream().map(loss -> new Risk(Risk.Kind.DESTRUCTIVE, loss)),
            failures.map(reason -> new Risk(Risk.Kind.MAY_FAIL, reason)),
            Stream.concat(breakage, step.remarksOn(Step.Topic.BREAKAGE).stream())
                .map(reason -> new Risk(Risk.Kind.BREAKING, reason)))
        .flatMap(risks -> risks)
        .toList();
  }

  private static Stream<String> ofObjects(Statement statement) {
    if (statement instanceof DropObjects drop) {
      return drop.names().stream().map(name -> "removes " + drop.kind().noun() + " " + name);
    }
    if (statement instanceof DropDatabase drop) {
      return Stream.of("removes database " + quote(drop.name()));
    }
    if (statement instanceof RenameTables rename) {
      return rename.renamings().stream()
          .map(pair -> "renames table " + pair.from() + " to " + pair.to());
    }
    if (statement instanceof CreateView create && create.ifPresent() == IfPresent.REPLACE) {
      return Stream.of("redefines view " + create.name());
    }
    if (statement instanceof CreateRoutine create && create.ifPresent() == IfPresent.REPLACE) {
      return Stream.of("redefines " + create.routine().key());
    }
    if (statement instanceof AlterRoutine alter && alter.invoker() != null) {
      return Stream.of("changes whose privileges " + alter.name() + " runs with");
    }
    if (statement instanceof AlterSequence alter) {
      return Stream.of("changes the values that sequence " + alter.name() + " gives");
    }
    if (statement instanceof AlterEvent alter && alter.body() != null) {
      return Stream.of("redefines event " + alter.name());
    }
    return statement instanceof CreateTrigger create && create.ifPresent() == IfPresent.REPLACE
        ? Stream.of("redefines trigger " + create.name())
        : Stream.empty();
  }

  private static Stream<String> ofColumns(TableDiff diff) {
    List<String> reasons = new ArrayList<>();
    diff.dropped().forEach(column -> reasons.add("removes column " + quote(column.name())));
    diff.added().stream()
        .filter(Risks::isRequired)
        .forEach(column -> reasons.add("an INSERT must now name column " + quote(column.name())));
    for (TableDiff.Kept column : diff.kept()) {
      Column old = column.old();
      Column now = column.now();
      String name = "column " + quote(now.name());
      if (!old.name().equalsIgnoreCase(now.name())) {
        reasons.add("renames column " + quote(old.name()) + " to " + quote(now.name()));
      }
      if (isRequired(now) && !isRequired(old)) {
        reasons.add("an INSERT must now name " + name);
      }
      if (!old.invisible() && now.invisible()) {
        reasons.add("SELECT * no longer returns " + name);
      }
      if (!now.type().members().isEmpty()
          && old.type().members().stream()
              .anyMatch(
                  member ->
                      !List.of(-1, old.type().members().indexOf(member))
                          .contains(now.type().members().indexOf(member)))) {
        reasons.add("the members of " + name + " get other numbers, and sort differently");
      }
      if (old.collation() != null
          && now.collation() != null
          && !old.collation().equals(now.collation())) {
        reasons.add(name + " compares and sorts by another collation");
      }
    }
    if (diff.reorders()) {
      reasons.add("reorders columns, on which SELECT * and an INSERT without names rely");
    }
    return reasons.stream();
  }

  private static boolean isRequired(Column column) {
    return column.defaultValue().equals(DefaultValue.NONE)
        && !column.autoIncrement()
        && column.generation() == null
        && (column.nullable() || column.type().kind() != TypeKind.ENUM);
  }

  private static Stream<String> ofParts(TableDiff diff) {
    Stream<String> indexes =
        diff.before().indexes().values().stream()
            .filter(index -> !index.shape().hidden())
            .filter(
                index ->
                    Optional.ofNullable(diff.after().indexes().get(fold(index.name())))
                        .filter(
                            now ->
                                !now.shape().hidden()
                                    && (now.shape().kind().isUnique()
                                        || !index.shape().kind().isUnique()))
                        .isEmpty())
            .map(index -> "queries can no longer rely on index " + quote(index.name()));
    Stream<String> keys =
        diff.carried().foreignKeys().values().stream()
            .filter(
                key ->
                    diff.after().foreignKeys().values().stream()
                        .noneMatch(now -> now.reference().equals(key.reference())))
            .map(key -> "removes foreign key " + quote(key.name()));
    boolean leavesInnoDb =
        diff.before().engine().equals(Engine.INNODB)
            && !diff.after().engine().equals(Engine.INNODB);
    return Stream.of(
            indexes,
            keys,
            leavesInnoDb
                ? Stream.of("the table leaves InnoDB, and its transactions")
                : Stream.<String>empty())
        .flatMap(reasons -> reasons);
  }
}

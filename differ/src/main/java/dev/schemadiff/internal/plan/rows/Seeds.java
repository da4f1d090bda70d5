package dev.schemadiff.internal.plan.rows;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.RowLog.Insert;
import dev.schemadiff.model.internal.catalog.RowLog.Rows;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Decides for each new table with rows in the new source whether it gets them, and says so if not.
 */
final class Seeds {
  private static final int MAX_NAMED = 5;

  private final RowSources sources;
  private final Schema target;
  private final Consumer<Diagnostic> warnings;

  /** The tables, each after its parents. */
  private final List<ObjectName> tables;

  private final Map<ObjectName, List<Step>> steps = new LinkedHashMap<>();
  private final Map<ObjectName, String> notes = new HashMap<>();
  private final Map<ObjectName, Set<ObjectName>> children = new HashMap<>();

  Seeds(RowSources sources, Set<ObjectName> generators, Consumer<Diagnostic> warnings) {
    this.sources = sources;
    this.target = sources.comparison().target();
    this.warnings = warnings;
    Set<ObjectName> found = new LinkedHashSet<>();
    for (Named<Table> table : target.all(Table.class)) {
      ObjectName name = table.name();
      if (sources.newRows(name).isPresent()
          && sources.startsEmpty(ObjectKind.TABLE, name)
          && !generators.contains(name)) {
        found.add(name);
      }
    }
    tables =
        DependencyOrder.sort(
            found,
            name ->
                target.table(name).orElseThrow().foreignKeys().values().stream()
                    .map(foreignKey -> parentOf(foreignKey, name))
                    .filter(found::contains)
                    .toList());
  }

  private boolean areWanted() {
    return sources.comparison().options().rows().seedRows();
  }

  List<ObjectName> toRead() {
    return areWanted() ? tables : List.of();
  }

  /** The INSERTs of each table that gets rows, with parents first. */
  Map<ObjectName, List<Step>> steps() {
    return steps;
  }

  /** What the CREATE TABLE of a table must say of its rows. */
  Map<ObjectName, String> notes() {
    return notes;
  }

  void decide(Map<ObjectName, Rows> inNew) {
    if (!areWanted()) {
      leaveAllOut();
      return;
    }
    if (sources.newSource().server().isPresent()) {
      warnings.accept(
          Messages.warning(
              Code.UNUSED_SETTING,
              sources.newSource().name(),
              SettingName.SEED_ROWS,
              " reads INSERT statements, and a server has none; give a dump of it"));
    }
    for (ObjectName name : tables) {
      try {
        carry(name, requireNonNull(inNew.get(name)));
      } catch (SeedRows.NotCarried e) {
        notes.put(
            name,
            "The rows that the new schema gives this table are left out, as "
                + e.getMessage()
                + ".");
        warnings.accept(
            e.at.warning(
                Code.ROWS_LEFT_OUT,
                "the rows of table " + name + " are left out, as " + e.getMessage()));
      }
    }
  }

  /**
   * Most tables of a dump have rows that no one means to migrate, so its script has no comments on
   * them.
   */
  private void leaveAllOut() {
    if (tables.isEmpty()) {
      return;
    }
    if (!sources.newSource().isDescription()) {
      tables.forEach(
          name ->
              notes.put(
                  name,
                  "The rows that the new schema gives this table are left out; "
                      + FlagSpelling.INSTANCE.spell(SettingName.SEED_ROWS.with())
                      + " carries them."));
    }
    String named =
        tables.stream().limit(MAX_NAMED).map(ObjectName::toString).collect(joining(", "))
            + (tables.size() > MAX_NAMED ? " and " + (tables.size() - MAX_NAMED) + " more" : "");
    warnings.accept(
        sources
            .newRows(tables.get(0))
            .orElseThrow()
            .first()
            .warning(
                Code.ROWS_LEFT_OUT,
                "the rows of the new "
                    + (tables.size() == 1 ? "table " : "tables ")
                    + named
                    + " are left out; ",
                SettingName.SEED_ROWS,
                " carries them"));
  }

  private void carry(ObjectName name, Rows rows) throws SeedRows.NotCarried {
    SeedRows seed =
        new SeedRows(name, target.table(name).orElseThrow(), rows, sources.comparison().flavor());
    List<String> risks = new ArrayList<>();
    for (ForeignKey foreignKey : seed.usedForeignKeys()) {
      ObjectName parent = parentOf(foreignKey, name);
      boolean isNew =
          target.table(parent).isPresent() && sources.startsEmpty(ObjectKind.TABLE, parent);
      if (!isNew) {
        risks.add(
            "rows whose parent under foreign key "
                + quote(foreignKey.name())
                + " is not in "
                + parent);
      } else if (!tables.contains(parent) || notes.containsKey(parent)) {
        throw new SeedRows.NotCarried(
            rows.first(), "they refer to rows of " + parent + ", which gets none");
      }
    }
    noteUncountedChildren(name);
    List<String> remarks = new ArrayList<>();
    rows.inserts().stream()
        .filter(Insert::firesTrigger)
        .findFirst()
        .ifPresent(
            insert -> {
              remarks.add(
                  "The table's triggers are created later, and do not fire for these rows.");
              warnings.accept(
                  insert
                      .at()
                      .warning(
                          Code.ROWS_LEFT_OUT,
                          "the rows of table "
                              + name
                              + " are inserted before its triggers are created, so what those would"
                              + " write is left out"));
            });
    steps.put(
        name,
        seed.steps().stream()
            .map(step -> step.noting(remarks).remarking(Step.Topic.FAILURE, risks))
            .toList());
  }

  private void noteUncountedChildren(ObjectName parent) {
    for (ObjectName child : childrenWithRows().getOrDefault(parent, Set.of())) {
      warnings.accept(
          Messages.note(
              Code.NOT_COUNTED,
              Messages.PROGRAM,
              "the rows of "
                  + child
                  + " cannot be checked beforehand against those that the new table "
                  + parent
                  + " gets"));
    }
  }

  private Map<ObjectName, Set<ObjectName>> childrenWithRows() {
    if (children.isEmpty()) {
      for (Named<Table> table : target.all(Table.class)) {
        for (ForeignKey foreignKey : table.object().foreignKeys().values()) {
          Set<ObjectName> found =
              children.computeIfAbsent(
                  parentOf(foreignKey, table.name()), unused -> new LinkedHashSet<>());
          if (!sources.startsEmpty(ObjectKind.TABLE, table.name())) {
            found.add(table.name());
          }
        }
      }
    }
    return children;
  }

  private static ObjectName parentOf(ForeignKey foreignKey, ObjectName child) {
    return foreignKey.reference().parent().in(child.database());
  }
}

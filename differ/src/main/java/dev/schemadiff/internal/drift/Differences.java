package dev.schemadiff.internal.drift;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.SchemaChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Words the changes of a comparison as drift, object by object. Its old schema is the actual one,
 * and its new schema the expected one.
 */
public final class Differences {
  private final Schema actual;
  private final SchemaChanges changes;
  private final Flavor flavor;

  private Differences(Comparison comparison) {
    actual = comparison.old();
    changes = SchemaChanges.of(comparison);
    flavor = comparison.flavor();
  }

  /** The databases come first. Each kind is in the order of its names. */
  public static List<Difference> of(Comparison comparison) {
    return new Differences(comparison).list();
  }

  /**
   * The rows that a plan adds to the id generators of the old schema, which should have had them.
   */
  public static List<Difference> ofMissingRows(Comparison comparison, List<Step> steps) {
    return steps.stream()
        .flatMap(
            step ->
                step.statement() instanceof Statement.InsertRows insert
                    ? Stream.of(insert.table())
                    : Stream.empty())
        .distinct()
        .filter(table -> comparison.old().table(table).isPresent())
        .map(
            table ->
                new Difference(Status.MISSING, "row", label(table), null, List.of(), null, null))
        .toList();
  }

  private List<Difference> list() {
    List<Difference> found = new ArrayList<>();
    Set<ObjectName> tables = new HashSet<>();
    for (Change change : changes.all()) {
      if (change instanceof Change.OfDatabase database) {
        found.add(ofDatabase(database));
      } else if (change instanceof Change.TableRenamed renamed) {
        tables.add(renamed.name());
        found.add(ofTable(renamed.oldName(), renamed.name()));
      } else if (change instanceof Change.OfObject object) {
        found.add(ofObject(object));
      } else if (change instanceof Change.InTable part && tables.add(part.table())) {
        found.add(ofTable(part.table(), part.table()));
      }
    }
    found.sort(
        Comparator.comparing(
                (Difference difference) -> !difference.kind().equals(NamePattern.DATABASE))
            .thenComparing(Difference::name));
    return found;
  }

  private Difference ofTable(ObjectName oldName, ObjectName name) {
    TableDiff diff = changes.table(name).orElseThrow();
    List<Detail> details = new ArrayList<>();
    if (!oldName.equals(name)) {
      Attribute renaming = new Attribute("name", oldName.name(), name.name());
      details.add(
          Detail.changed(
              ObjectKind.TABLE.noun(), null, renaming, diff.after().origin().location()));
    }
    details.addAll(Details.of(diff, flavor));
    return changed(oldName, name, diff.after(), details);
  }

  private Difference ofObject(Change.OfObject change) {
    ObjectName name = change.name();
    SchemaObject object = change.object();
    String kind = object.kind().noun();
    Location location = object.origin().location();
    if (change instanceof Change.ObjectCreated) {
      return new Difference(
          Status.MISSING, kind, label(name), location, List.of(), null, sql(name, object));
    }
    if (change instanceof Change.ObjectDropped) {
      return new Difference(
          Status.UNEXPECTED, kind, label(name), null, List.of(), sql(name, object), null);
    }
    return changed(name, name, object, details(change, kind, location));
  }

  private Difference changed(
      ObjectName oldName, ObjectName name, SchemaObject expected, List<Detail> details) {
    return new Difference(
        Status.CHANGED,
        expected.kind().noun(),
        label(name),
        expected.origin().location(),
        List.copyOf(details),
        sql(oldName, actual.find(expected.kind(), oldName).orElseThrow()),
        sql(name, expected));
  }

  private List<Detail> details(Change change, String kind, @Nullable Location location) {
    return Attributes.of(change, flavor).stream()
        .map(attribute -> Detail.changed(kind, null, attribute, location))
        .toList();
  }

  private Difference ofDatabase(Change.OfDatabase change) {
    String name = change.name();
    Status status = Status.CHANGED;
    if (change.before() == null) {
      status = Status.MISSING;
    } else if (change.after() == null) {
      status = Status.UNEXPECTED;
    }
    return new Difference(
        status,
        NamePattern.DATABASE,
        name.equals(Schema.UNNAMED) ? "(database)" : name,
        null,
        details(change, NamePattern.DATABASE, null),
        sql(name, change.before()),
        sql(name, change.after()));
  }

  /** Only ALTER DATABASE can be printed without a name, which a lone database does not have. */
  private @Nullable String sql(String name, @Nullable Database database) {
    if (database == null) {
      return null;
    }
    DatabaseSettings settings =
        new DatabaseSettings(
            CharsetSpec.of(database.collation(), flavor),
            database.encrypted() ? true : null,
            database.comment());
    return new StatementPrinter(flavor)
        .print(new AlterDatabase(name.equals(Schema.UNNAMED) ? null : name, settings))
        .replaceFirst("ALTER", "CREATE");
  }

  /**
   * Indexes and constraints are put in one order, so that a textual diff shows only what differs.
   */
  private String sql(ObjectName name, SchemaObject object) {
    Statement create =
        !(object instanceof Table table)
            ? Definitions.create(name, object, IfPresent.FAIL, flavor)
            : Definitions.createTable(
                name,
                table.with(
                    sorted -> {
                      sorted.indexes.sort(Comparator.comparing(Index::name));
                      sorted.foreignKeys.sort(Comparator.comparing(ForeignKey::name));
                      sorted.checks.sort(Comparator.comparing(Check::name));
                    }),
                null,
                flavor);
    return Passwords.mask(new StatementPrinter(flavor).print(create));
  }

  private static String label(ObjectName name) {
    return name.database() == null ? name.name() : name.database() + "." + name.name();
  }
}

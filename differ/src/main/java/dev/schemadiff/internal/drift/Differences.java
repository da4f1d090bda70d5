package dev.schemadiff.internal.drift;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists what a comparison has found, taking its old schema as the actual one. */
public final class Differences {
  private final Schema actual;
  private final Schema expected;
  private final Renames renames;
  private final Flavor flavor;

  private Differences(Comparison comparison) {
    actual = comparison.old();
    expected = comparison.target();
    renames = comparison.renames();
    flavor = comparison.flavor();
  }

  public static List<Difference> of(Comparison comparison) {
    return new Differences(comparison).list();
  }

  private List<Difference> list() {
    List<Difference> found = new ArrayList<>();
    Stream.concat(expected.databases().keySet().stream(), actual.databases().keySet().stream())
        .distinct()
        .forEach(name -> database(name).ifPresent(found::add));
    Schema renamed = renames.applyToColumns(renames.applyToTables(actual));
    Map<ObjectName, ObjectName> oldNames = new HashMap<>();
    renames.tables().forEach((from, to) -> oldNames.put(to, from));
    for (Named<SchemaObject> named : expected.all(SchemaObject.class)) {
      ObjectName name = named.name();
      SchemaObject wanted = named.object();
      SchemaObject has = renamed.find(wanted.kind(), name).orElse(null);
      ObjectName oldName = wanted instanceof Table ? oldNames.getOrDefault(name, name) : name;
      Map<String, String> columns =
          wanted instanceof Table ? renames.columns().getOrDefault(name, Map.of()) : Map.of();
      if (has == null) {
        found.add(
            new Difference(
                Status.MISSING,
                wanted.kind().noun(),
                label(name),
                wanted.origin().location(),
                List.of(),
                null,
                sql(name, wanted)));
      } else if (!has.equals(wanted) || !oldName.equals(name) || !columns.isEmpty()) {
        Details details = new Details(wanted.kind().noun(), wanted.origin().location(), flavor);
        details.compare("name", oldName.name(), name.name());
        details.renamedColumns(columns);
        details.compare(has, wanted);
        found.add(
            new Difference(
                Status.CHANGED,
                wanted.kind().noun(),
                label(name),
                wanted.origin().location(),
                details.list(),
                sql(oldName, actual.find(wanted.kind(), oldName).orElseThrow()),
                sql(name, wanted)));
      }
    }
    for (Named<SchemaObject> named : renamed.all(SchemaObject.class)) {
      if (expected.find(named.object().kind(), named.name()).isEmpty()) {
        found.add(
            new Difference(
                Status.UNEXPECTED,
                named.object().kind().noun(),
                label(named.name()),
                null,
                List.of(),
                sql(named.name(), named.object()),
                null));
      }
    }
    found.sort(
        Comparator.comparing(
                (Difference difference) -> !difference.kind().equals(NamePattern.DATABASE))
            .thenComparing(Difference::name));
    return found;
  }

  private Optional<Difference> database(String name) {
    Database has = actual.databases().get(name);
    Database wanted = expected.databases().get(name);
    String label = name.equals(Schema.UNNAMED) ? "(database)" : name;
    Details details = new Details(NamePattern.DATABASE, null, flavor);
    if (has != null && wanted != null) {
      details.compare("collation", has.collation().sql(flavor), wanted.collation().sql(flavor));
      details.compare("encryption", has.encrypted(), wanted.encrypted());
      details.compareText("comment", has.comment(), wanted.comment());
      if (details.list().isEmpty()) {
        return Optional.empty();
      }
    }
    Function<Database, String> sql =
        database ->
            new StatementPrinter(flavor)
                .print(
                    new AlterDatabase(
                        name.equals(Schema.UNNAMED) ? null : name,
                        new DatabaseSettings(
                            CharsetSpec.of(database.collation(), flavor),
                            database.encrypted() ? true : null,
                            database.comment())))
                .replaceFirst("ALTER", "CREATE");
    return Optional.of(
        new Difference(
            has == null ? Status.MISSING : wanted == null ? Status.UNEXPECTED : Status.CHANGED,
            NamePattern.DATABASE,
            label,
            null,
            details.list(),
            has == null ? null : sql.apply(has),
            wanted == null ? null : sql.apply(wanted)));
  }

  /** Keys and constraints are put in one order, so that a textual diff shows only what differs. */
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

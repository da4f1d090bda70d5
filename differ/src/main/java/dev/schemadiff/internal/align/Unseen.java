package dev.schemadiff.internal.align;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes out of both schemas what is not to be compared at all, and says so. */
public final class Unseen {
  private static final Pattern WORK_TABLE =
      Pattern.compile("_+(.+)_(?:\\d{14}_)?(gho|ghc|ghk|del|new|old)");
  private static final Pattern WORK_TRIGGER = Pattern.compile("pt_osc_.+_(ins|upd|del)");

  /** Projects often name Flyway's table in their code, so it is also known by its columns. */
  private static final List<String> FLYWAYS_COLUMNS =
      List.of(
          "installed_rank",
          "version",
          "script",
          "checksum",
          "installed_by",
          "execution_time",
          "success");

  private final Set<ObjectKind> hiddenKinds = EnumSet.noneOf(ObjectKind.class);
  private final Map<ObjectName, ObjectKind> tools = new LinkedHashMap<>();

  public Unseen(
      List<Side> sides, List<Schema> schemas, Options options, Consumer<Diagnostic> warnings) {
    String historyTable =
        sides.stream()
            .flatMap(side -> side.source().historyTable().stream())
            .findFirst()
            .orElse("flyway_schema_history");
    Set<String> historyTables = new HashSet<>(Set.of(historyTable));
    sides.forEach(side -> historyTables.addAll(side.source().bookkeepingTables()));
    for (int i = 0; i < sides.size(); i++) {
      SchemaSource source = sides.get(i).source();
      new TreeMap<>(source.hiddenKinds())
          .forEach(
              (kind, grant) -> {
                // Libraries and packages are hidden with the routines.
                Stream.of(ObjectKind.values())
                    .filter(other -> other == kind || (other.isRoutine() && kind.isRoutine()))
                    .forEach(hiddenKinds::add);
                warnings.accept(
                    Messages.warning(
                        Code.NOT_COMPARED,
                        source.name(),
                        kind.plural()
                            + " are not compared, as the account cannot list them; it needs "
                            + grant));
              });
      Schema schema = schemas.get(i);
      List<Named<SchemaObject>> found =
          options.toolTables()
              ? List.of()
              : schema.all(SchemaObject.class).stream()
                  .filter(named -> isToolsOwn(named, schema, source, historyTables))
                  .toList();
      found.forEach(named -> tools.put(named.name(), named.object().kind()));
      if (!found.isEmpty()) {
        warnings.accept(
            Messages.note(
                Code.NOT_COMPARED,
                source.name(),
                "left out as the work of a migration tool: "
                    + found.stream().map(named -> named.name().toString()).collect(joining(", "))
                    + "; ",
                SettingName.TOOL_TABLES,
                " compares them"));
      }
    }
  }

  /** A name like a work table's counts only on a server, beside the table that it would be for. */
  private static boolean isToolsOwn(
      Named<SchemaObject> named, Schema schema, SchemaSource source, Set<String> historyTables) {
    String name = named.object().name();
    if (named.object() instanceof Trigger) {
      return source.isDescription() && WORK_TRIGGER.matcher(name).matches();
    }
    if (!(named.object() instanceof Table) || historyTables.contains(name)) {
      return named.object() instanceof Table;
    }
    if (source.isDescription()
        && ((Table) named.object()).columnNames().containsAll(FLYWAYS_COLUMNS)) {
      return true;
    }
    Matcher work = WORK_TABLE.matcher(name);
    return source.isDescription()
        && work.matches()
        && Stream.of(work.group(1), work.group(1).replaceFirst("_\\d{14}$", ""))
            .anyMatch(
                base -> schema.table(new ObjectName(named.name().database(), base)).isPresent());
  }

  public Schema removeFrom(Schema schema) {
    if (hiddenKinds.isEmpty() && tools.isEmpty()) {
      return schema;
    }
    return schema.mapDatabases(
        (name, database) ->
            database.withObjects(
                Selection.numberTriggers(
                    database.objects().values().stream()
                        .filter(
                            object ->
                                !hiddenKinds.contains(object.kind())
                                    && tools.get(Schema.nameIn(name, object.name()))
                                        != object.kind()
                                    && !(object instanceof Trigger trigger
                                        && tools.get(Schema.nameIn(name, trigger.table()))
                                            == ObjectKind.TABLE))
                        .toList())));
  }
}

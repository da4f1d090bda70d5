package dev.schemadiff.internal.align;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.live.LiveReader;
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
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Takes out of both schemas the objects that are not compared at all, and says so. These are the
 * kinds of object that an account may not list, the history tables of migration tools, and what
 * gh-ost and pt-online-schema-change have left behind.
 */
public final class UncomparedObjects {

  /** Such as {@code _users_gho} or {@code _users_new}. */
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
  private final Map<ObjectName, ObjectKind> toolObjects = new LinkedHashMap<>();

  public UncomparedObjects(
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
      findHiddenKinds(source, warnings);
      if (!options.toolTables()) {
        findToolObjects(schemas.get(i), source, historyTables, warnings);
      }
    }
  }

  private void findHiddenKinds(SchemaSource source, Consumer<Diagnostic> warnings) {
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
  }

  private void findToolObjects(
      Schema schema,
      SchemaSource source,
      Set<String> historyTables,
      Consumer<Diagnostic> warnings) {
    Predicate<Named<SchemaObject>> isHistory =
        named -> named.object() instanceof Table && historyTables.contains(named.name().name());
    List<Named<SchemaObject>> found =
        schema.all(SchemaObject.class).stream()
            .filter(
                isHistory.or(named -> source.isDescription() && looksLikeToolObject(named, schema)))
            .toList();
    found.forEach(named -> toolObjects.put(named.name(), named.object().kind()));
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

  /**
   * This is asked only of a server or its dump, as a schema file has what its author wants. A table
   * such as {@code _users_gho} counts only if {@code users} exists too.
   */
  private static boolean looksLikeToolObject(Named<SchemaObject> named, Schema schema) {
    String name = named.object().name();
    if (!(named.object() instanceof Table table)) {
      return named.object() instanceof Trigger && WORK_TRIGGER.matcher(name).matches();
    }
    if (hasFlywaysColumns(table) || name.startsWith(LiveReader.NOTES_TABLE)) {
      return true;
    }
    Matcher work = WORK_TABLE.matcher(name);
    return work.matches()
        && Stream.of(work.group(1), work.group(1).replaceFirst("_\\d{14}$", ""))
            .anyMatch(
                base -> schema.table(new ObjectName(named.name().database(), base)).isPresent());
  }

  public static boolean hasFlywaysColumns(Table table) {
    return table.columnNames().containsAll(FLYWAYS_COLUMNS);
  }

  public Schema removeFrom(Schema schema) {
    if (hiddenKinds.isEmpty() && toolObjects.isEmpty()) {
      return schema;
    }
    return schema.mapDatabases(
        (name, database) ->
            database.withObjects(
                Selection.numberTriggers(
                    database.objects().values().stream()
                        .filter(object -> isCompared(name, object))
                        .toList())));
  }

  private boolean isCompared(String database, SchemaObject object) {
    boolean isOnToolTable =
        object instanceof Trigger trigger
            && toolObjects.get(Schema.nameIn(database, trigger.table())) == ObjectKind.TABLE;
    return !hiddenKinds.contains(object.kind())
        && toolObjects.get(Schema.nameIn(database, object.name())) != object.kind()
        && !isOnToolTable;
  }
}

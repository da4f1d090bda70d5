package dev.schemadiff.internal.lint.query;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.lint.mistake.Declaration;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.model.internal.catalog.Views;
import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.query.Relation;
import dev.schemadiff.model.internal.query.names.Columns;
import dev.schemadiff.model.internal.query.names.NameResolver;
import dev.schemadiff.model.internal.query.syntax.ArgumentCounts;
import dev.schemadiff.model.internal.query.syntax.OtherDialects;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.StrictParser;
import dev.schemadiff.model.internal.query.syntax.Tree.Query;
import dev.schemadiff.model.internal.query.syntax.Tree.RoutineUse;
import dev.schemadiff.model.internal.query.syntax.Tree.TableRef;
import dev.schemadiff.model.internal.replay.InformationSchema;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Looks up the tables and routines that one view or program uses, and notes those that are missing.
 * It has nothing to say of what lies outside the source: other databases, the server's own, and
 * excluded objects.
 */
final class SchemaLookup implements NameResolver.StoredTables {
  /** What a system-versioned table has, unless it names such columns itself. */
  private static final Columns ROW_TIMES =
      Columns.of(
          List.of(
              new Relation.Field("row_start", null, false),
              new Relation.Field("row_end", null, false)));

  private final Definition<?> user;
  private final Outside outside;
  private final String home;
  private final Predicate<String> isMadeAtRunTime;
  private final List<QueryMistake> mistakes = new ArrayList<>();

  /**
   * @param home the database of unqualified names, as a key of {@link Schema#databases}
   * @param isMadeAtRunTime whether a table of this name may be another when the program runs
   */
  SchemaLookup(
      Definition<?> user, Outside outside, String home, Predicate<String> isMadeAtRunTime) {
    this.user = user;
    this.outside = outside;
    this.home = home;
    this.isMadeAtRunTime = isMadeAtRunTime;
  }

  List<QueryMistake> mistakes() {
    return mistakes;
  }

  private String databaseOf(ObjectName written) {
    return written.database() == null ? home : user.server().stored(written.database());
  }

  /** A source with no table in a database holds only a part of it, such as its views. */
  private Optional<Database> described(ObjectName written, ObjectKind kind) {
    String database = databaseOf(written);
    ObjectName name = Schema.nameIn(database, written.name());
    boolean isOutside =
        (written.database() != null && InformationSchema.isSystemDatabase(database))
            || outside.mayHave(kind, name);
    return Optional.ofNullable(user.schema().databases().get(database))
        .filter(
            found ->
                !isOutside && found.objects().values().stream().anyMatch(Table.class::isInstance));
  }

  @Override
  public Columns columnsOf(TableRef table) {
    if (isMadeAtRunTime.test(table.name().name())) {
      return Columns.UNKNOWN;
    }
    ObjectName name =
        Schema.nameIn(databaseOf(table.name()), user.server().stored(table.name().name()));
    Optional<SchemaObject> found =
        Stream.of(ObjectKind.TABLE, ObjectKind.VIEW, ObjectKind.SEQUENCE)
            .flatMap(kind -> user.schema().find(kind, name).stream())
            .findFirst();
    if (user.object() instanceof View && name.equals(user.name())) {
      mistakes.add(QueryMistake.invalid(table.at(), 1146, "reads itself"));
      return Columns.UNKNOWN;
    }
    if (found.isEmpty() && !isGeneratedSequence(name, user.flavor())) {
      described(table.name(), ObjectKind.TABLE)
          .ifPresent(database -> missingTable(table, database));
    }
    return found.map(SchemaLookup::columnsOf).orElse(Columns.UNKNOWN);
  }

  /** Each database of MariaDB has tables such as seq_1_to_10. */
  static boolean isGeneratedSequence(ObjectName name, Flavor flavor) {
    return flavor.has(Capability.SEQUENCES) && name.name().matches("seq_\\d+_to_\\d+(_step_\\d+)?");
  }

  static Columns columnsOf(SchemaObject object) {
    if (object instanceof View view) {
      return columnsOf(view);
    }
    Columns columns =
        Views.asRelation(object).flatMap(Relation::fields).map(Columns::of).orElse(Columns.UNKNOWN);
    return object instanceof Table table && table.versioned() && !columns.has("row_start")
        ? columns.and(ROW_TIMES)
        : columns;
  }

  /** A star keeps the columns that it had when the view was created, which only its query knows. */
  private static Columns columnsOf(View view) {
    if (view.unmodelled().isPresent()) {
      return Columns.UNKNOWN;
    }
    if (!view.query().columns().isEmpty()) {
      return Columns.named(view.query().columns());
    }
    return StrictParser.view(view.text().tokens()).tree() instanceof Query query
        ? Columns.withoutStars(query)
            .or(() -> view.query().fields().map(Columns::of))
            .orElse(Columns.UNKNOWN)
        : Columns.UNKNOWN;
  }

  private void missingTable(TableRef table, Database database) {
    String name = table.name().name();
    List<String> known = names(database, ObjectKind::isRelation);
    if (Names.contains(known, name)) {
      mistakes.add(
          QueryMistake.missing(
                  table.at(),
                  1146,
                  "spells table "
                      + quote(Names.nearest(name, known).orElseThrow())
                      + " as "
                      + quote(name)
                      + ", which works only where lower_case_table_names is not 0")
              .certainIf(false));
    } else {
      mistakes.add(
          QueryMistake.missing(
                  table.at(), 1146, "uses table " + table.name() + ", which does not exist")
              .suggesting(name, known));
    }
  }

  private static List<String> names(Database database, Predicate<ObjectKind> kinds) {
    return database.objects().values().stream()
        .filter(object -> kinds.test(object.kind()))
        .map(SchemaObject::name)
        .toList();
  }

  void check(RoutineUse call) {
    ObjectKind kind = call.isProcedure() ? ObjectKind.PROCEDURE : ObjectKind.FUNCTION;
    Database database = described(call.name(), kind).orElse(null);
    if (database == null) {
      return;
    }
    Optional<Routine> found =
        Optional.ofNullable(
            (Routine) database.objects().get(new ObjectKey(kind, call.name().name())));
    if (found.isPresent()) {
      checkArguments(call, found.get());
    } else if (call.isProcedure() || BuiltInFunctions.areAllKnown(user.flavor())) {
      mistakes.add(missingRoutine(call, kind, database));
    }
  }

  /**
   * A function may also be a loadable one, unless it has a database or is plainly another
   * dialect's.
   */
  private QueryMistake missingRoutine(RoutineUse call, ObjectKind kind, Database database) {
    String name = call.name().name();
    Optional<String> replacement =
        call.isProcedure() ? Optional.empty() : OtherDialects.replacementFor(name);
    boolean isOfOtherFlavor = !call.isProcedure() && BuiltInFunctions.existsAnywhere(name);
    return QueryMistake.missing(
            call.at(),
            1305,
            "calls "
                + kind.noun()
                + " "
                + call.name()
                + ", which "
                + (isOfOtherFlavor ? user.flavor() + " does not have" : "does not exist"))
        .certainIf(call.isProcedure() || call.name().database() != null || replacement.isPresent())
        .advising(replacement.map(instead -> "use " + instead).orElse(null))
        .suggesting(name, names(database, kind::equals))
        .suggesting(
            name,
            call.isProcedure() || isOfOtherFlavor ? List.of() : BuiltInFunctions.of(user.flavor()))
        .advising(
            call.isProcedure() || isOfOtherFlavor
                ? null
                : "this is no mistake if the server has it as a loadable function");
  }

  /** The server counts a stored routine's arguments only when the call runs, even in a view. */
  private void checkArguments(RoutineUse call, Routine routine) {
    List<Token> list = routine.parameters().text().tokenList();
    if (routine.unmodelled().isPresent() || list.stream().anyMatch(token -> token.is("DEFAULT"))) {
      return;
    }
    int parameters = Declaration.readParameters(routine.parameters().tokens()).size();
    if (parameters != call.arguments()) {
      mistakes.add(
          QueryMistake.invalid(
                  call.at(),
                  1318,
                  "calls "
                      + routine.kind().noun()
                      + " "
                      + call.name()
                      + " with "
                      + ArgumentCounts.words(call.arguments())
                      + ", and it takes "
                      + parameters)
              .certainIf(false));
    }
  }
}

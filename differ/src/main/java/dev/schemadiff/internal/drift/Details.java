package dev.schemadiff.internal.drift;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.FewestMoves;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.print.PartitionPrinter;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the attributes in which two objects, or two parts of them, differ. */
final class Details {
  private static final String NONE = "none";

  private final List<Detail> found;
  private final String part;
  private final @Nullable String name;
  private final @Nullable Location location;
  private final Flavor flavor;

  Details(String kind, @Nullable Location location, Flavor flavor) {
    this(new ArrayList<>(), kind, null, location, flavor);
  }

  private Details(
      List<Detail> found,
      String part,
      @Nullable String name,
      @Nullable Location location,
      Flavor flavor) {
    this.found = found;
    this.part = part;
    this.name = name;
    this.location = location;
    this.flavor = flavor;
  }

  List<Detail> list() {
    return List.copyOf(found);
  }

  void compare(String attribute, @Nullable Object actual, @Nullable Object expected) {
    compare(
        attribute,
        actual,
        expected,
        value -> value instanceof Boolean yes ? yes ? "yes" : "no" : value.toString());
  }

  void compareText(String attribute, @Nullable String actual, @Nullable String expected) {
    compare(attribute, actual, expected, Quoting::string);
  }

  private <T> void compare(
      String attribute, @Nullable T actual, @Nullable T expected, Function<T, String> show) {
    if (!Objects.equals(actual, expected)) {
      found.add(
          new Detail(
              Status.CHANGED,
              part,
              name,
              attribute,
              actual == null ? NONE : Passwords.mask(show.apply(actual)),
              expected == null ? NONE : Passwords.mask(show.apply(expected)),
              location));
    }
  }

  void renamedColumns(Map<String, String> renames) {
    renames.forEach((from, to) -> of("column", to, location).compare("name", from, to));
  }

  void compare(SchemaObject actual, SchemaObject expected) {
    if (actual instanceof Program has && expected instanceof Program wanted) {
      compare("definer", has.definer(), wanted.definer());
    }
    if (actual instanceof Table has && expected instanceof Table wanted) {
      table(has, wanted);
    } else if (actual instanceof View has && expected instanceof View wanted) {
      compare("algorithm", has.algorithm(), wanted.algorithm());
      compare("security", has.invoker(), wanted.invoker(), Details::security);
      compare("check option", has.checkOption(), wanted.checkOption());
      compare("query", has.query(), wanted.query(), query -> excerpt(query.text()));
    } else if (actual instanceof Routine has && expected instanceof Routine wanted) {
      compare("parameters", has.parameters(), wanted.parameters(), body -> excerpt(body.text()));
      compare(
          "result",
          has.result(),
          wanted.result(),
          result ->
              result.type()
                  + (result.collation() == null ? "" : " " + result.collation().sql(flavor)));
      if (has.databaseCollation() != null && wanted.databaseCollation() != null) {
        compare(
            "collation of its parameters and variables",
            has.databaseCollation(),
            wanted.databaseCollation(),
            collation -> collation.sql(flavor));
      }
      compare("result", has.resultText(), wanted.resultText(), body -> excerpt(body.text()));
      compare("deterministic", has.deterministic(), wanted.deterministic());
      compare(
          "data access",
          has.characteristics().access(),
          wanted.characteristics().access(),
          access -> access.name().replace('_', ' '));
      compare(
          "security",
          has.characteristics().invoker(),
          wanted.characteristics().invoker(),
          Details::security);
      compareText("comment", has.characteristics().comment(), wanted.characteristics().comment());
      body(has.body(), wanted.body());
    } else if (actual instanceof Trigger has && expected instanceof Trigger wanted) {
      compare("table", has.table(), wanted.table());
      compare("moment", has.moment(), wanted.moment());
      compare(
          "columns",
          has.columns(),
          wanted.columns(),
          columns -> columns.isEmpty() ? "any" : Quoting.quoteAll(columns));
      compare("firing order", has.order() + 1, wanted.order() + 1);
      body(has.body(), wanted.body());
    } else if (actual instanceof Event has && expected instanceof Event wanted) {
      compare("interval", has.schedule().every(), wanted.schedule().every());
      compare("start", has.schedule().starts(), wanted.schedule().starts());
      compare("end", has.schedule().ends(), wanted.schedule().ends());
      compare("preserved", has.preserve(), wanted.preserve());
      compare("status", has.status(), wanted.status());
      compareText("comment", has.comment(), wanted.comment());
      body(has.body(), wanted.body());
    } else if (actual instanceof Sequence has && expected instanceof Sequence wanted) {
      compare("type", has.type(), wanted.type());
      options(has.settings(), wanted.settings());
      compare("engine", has.engine(), wanted.engine(), Engine::name);
      compare("comment", has.comment(), wanted.comment());
    }
  }

  private void table(Table actual, Table expected) {
    Map<String, Column> has = Maps.byFoldedName(actual.columns(), Column::name);
    Map<String, Column> wanted = Maps.byFoldedName(expected.columns(), Column::name);
    Set<String> moved =
        FewestMoves.moved(
            has.keySet().stream().filter(wanted::containsKey).toList(),
            wanted.keySet().stream().filter(has::containsKey).toList());
    ElementPrinter printer = new ElementPrinter(flavor);
    parts(
        "column",
        has,
        wanted,
        Column::name,
        column -> column.origin().location(),
        column -> printer.print(Definitions.column(column, expected, flavor)),
        (details, pair) -> {
          details.column(pair.get(0), pair.get(1));
          if (moved.contains(fold(pair.get(1).name()))) {
            details.compare(
                "position",
                actual.columns().indexOf(pair.get(0)) + 1,
                expected.columns().indexOf(pair.get(1)) + 1);
          }
        });
    wholeParts(
        "index",
        actual.indexes(),
        expected.indexes(),
        Index::name,
        index -> index.origin().location(),
        index -> printer.print(Definitions.index(index)));
    wholeParts(
        "foreign key",
        actual.foreignKeys(),
        expected.foreignKeys(),
        ForeignKey::name,
        key -> location,
        key -> printer.print(Definitions.foreignKey(key, ObjectName.of(expected.name()))));
    wholeParts(
        "check",
        actual.checks(),
        expected.checks(),
        Check::name,
        check -> location,
        check -> printer.print(Definitions.check(check)));
    wholeParts(
        "period",
        actual.periods(),
        expected.periods(),
        Period::name,
        period -> location,
        period -> printer.print(new PeriodDefinition(period)));
    compare("engine", actual.engine(), expected.engine(), Engine::name);
    compare(
        "collation", actual.collation(), expected.collation(), collation -> collation.sql(flavor));
    options(actual.options(), expected.options());
    Stream.concat(
            actual.engineOptions().keySet().stream(), expected.engineOptions().keySet().stream())
        .distinct()
        .forEach(
            key ->
                compare(
                    key,
                    actual.engineOptions().get(key),
                    expected.engineOptions().get(key),
                    option -> option.written().value()));
    compare("system versioning", actual.versioned(), expected.versioned());
    partitioning(actual.partitioning(), expected.partitioning());
  }

  private void column(Column actual, Column expected) {
    DataType has = actual.type();
    DataType wanted = expected.type();
    if (has.kind().isSizedString() && has.withLength(wanted.length()).equals(wanted)) {
      compare("length", has.length(), wanted.length());
    } else {
      compare("type", has, wanted);
    }
    if (actual.collation() != null && expected.collation() != null) {
      compare(
          "collation",
          actual.collation(),
          expected.collation(),
          collation -> collation.sql(flavor));
    }
    compare("nullable", actual.nullable(), expected.nullable());
    // NULL as a default comes and goes with nullability.
    if (actual.nullable() == expected.nullable()
        || !(actual.defaultValue() instanceof DefaultValue.Special
            && expected.defaultValue() instanceof DefaultValue.Special)) {
      compare(
          "default",
          actual.defaultValue(),
          expected.defaultValue(),
          value ->
              value.equals(DefaultValue.NONE)
                  ? NONE
                  : ElementPrinter.defaultClause(value).replaceFirst(" DEFAULT ", ""));
    }
    compare("on update", actual.onUpdate(), expected.onUpdate());
    compare("auto_increment", actual.autoIncrement(), expected.autoIncrement());
    compare(
        "generation",
        actual.generation(),
        expected.generation(),
        how ->
            how instanceof Generation.GeneratedAs formula
                ? "(" + formula.expression() + (formula.stored() ? ") STORED" : ") VIRTUAL")
                : "ROW " + how);
    compare("invisible", actual.invisible(), expected.invisible());
    compareText("comment", actual.comment(), expected.comment());
    compare("check", actual.check(), expected.check());
    compare("versioned", !actual.unversioned(), !expected.unversioned());
    options(actual.options(), expected.options());
  }

  private void partitioning(@Nullable Partitioning actual, @Nullable Partitioning expected) {
    if (actual == null || expected == null || !actual.hasSchemeOf(expected)) {
      compare(
          "partitioning",
          actual,
          expected,
          whole ->
              PartitionPrinter.scheme(whole.scheme())
                  + (whole.subScheme() == null
                      ? ""
                      : " by "
                          + whole.subpartitionCount()
                          + " of "
                          + PartitionPrinter.scheme(whole.subScheme())));
      return;
    }
    wholeParts(
        "partition",
        Maps.byFoldedName(actual.partitions(), Partition::name),
        Maps.byFoldedName(expected.partitions(), Partition::name),
        Partition::name,
        partition -> location,
        PartitionPrinter::partition);
  }

  private <K extends Enum<K>> void options(Map<K, ?> actual, Map<K, ?> expected) {
    Stream.concat(actual.keySet().stream(), expected.keySet().stream())
        .distinct()
        .sorted()
        .forEach(key -> compare(fold(key.name()), actual.get(key), expected.get(key)));
  }

  private <T> void wholeParts(
      String kind,
      Map<String, T> actual,
      Map<String, T> expected,
      Function<T, String> nameOf,
      Function<T, @Nullable Location> locate,
      Function<T, String> show) {
    parts(
        kind,
        actual,
        expected,
        nameOf,
        locate,
        show,
        (details, pair) -> details.compare("definition", pair.get(0), pair.get(1), show));
  }

  private <T> void parts(
      String kind,
      Map<String, T> actual,
      Map<String, T> expected,
      Function<T, String> nameOf,
      Function<T, @Nullable Location> locate,
      Function<T, String> show,
      BiConsumer<Details, List<T>> both) {
    expected.forEach(
        (key, wanted) -> {
          T has = actual.get(key);
          if (has == null) {
            found.add(
                new Detail(
                    Status.MISSING,
                    kind,
                    nameOf.apply(wanted),
                    null,
                    null,
                    show.apply(wanted),
                    locate.apply(wanted)));
          } else {
            both.accept(of(kind, nameOf.apply(wanted), locate.apply(wanted)), List.of(has, wanted));
          }
        });
    actual.forEach(
        (key, has) -> {
          if (!expected.containsKey(key)) {
            found.add(
                new Detail(
                    Status.UNEXPECTED,
                    kind,
                    nameOf.apply(has),
                    null,
                    show.apply(has),
                    null,
                    location));
          }
        });
  }

  private Details of(String kind, String partName, @Nullable Location where) {
    return new Details(found, kind, partName, where, flavor);
  }

  private void body(Body actual, Body expected) {
    compare("body", actual, expected, body -> excerpt(body.text()));
  }

  private static String security(boolean invoker) {
    return invoker ? "INVOKER" : "DEFINER";
  }

  private static String excerpt(SqlText text) {
    String line = Passwords.mask(text.text()).replaceAll("\\s+", " ");
    return line.length() <= 60
        ? line
        : line.substring(0, line.offsetByCodePoints(0, line.codePointCount(0, 59))) + "…";
  }
}

package dev.schemadiff.internal.drift;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.print.PartitionPrinter;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts into words what a change does: each attribute, with its value before and after. */
public final class Attributes {
  private static final String NONE = "none";
  private static final int EXCERPT_LENGTH = 60;

  private final Flavor flavor;
  private final List<Attribute> found = new ArrayList<>();

  private Attributes(Flavor flavor) {
    this.flavor = flavor;
  }

  /** The attributes of a database, view, sequence or stored program that is redefined. */
  public static List<Attribute> of(Change change, Flavor flavor) {
    Attributes attributes = new Attributes(flavor);
    if (change instanceof Change.DatabaseAltered altered) {
      attributes.database(altered.before(), altered.after());
    } else if (change instanceof Change.ObjectRedefined redefined) {
      attributes.object(redefined.before(), redefined.after());
    }
    return attributes.found;
  }

  /** The attributes of a column that stays, a table option, or the partitioning scheme. */
  public static List<Attribute> of(Change.InTable change, TableDiff diff, Flavor flavor) {
    Attributes attributes = new Attributes(flavor);
    if (change instanceof Change.OfKeptColumn column) {
      attributes.column(column, diff);
    } else if (change instanceof Change.OfOption option) {
      attributes.option(option);
    } else if (change instanceof Change.Repartitioned whole && !whole.keepsScheme()) {
      attributes.add("partitioning", whole.before(), whole.after(), Attributes::scheme);
    }
    return attributes.found;
  }

  private void add(String name, @Nullable Object before, @Nullable Object after) {
    add(name, before, after, Attributes::plain);
  }

  /** Adds an attribute unless it stays the same. */
  private <T> void add(
      String name, @Nullable T before, @Nullable T after, Function<T, String> show) {
    if (!Objects.equals(before, after)) {
      found.add(
          new Attribute(
              name,
              before == null ? NONE : Passwords.mask(show.apply(before)),
              after == null ? NONE : Passwords.mask(show.apply(after))));
    }
  }

  private void comment(@Nullable String before, @Nullable String after) {
    add("comment", before, after, Quoting::string);
  }

  /** Nothing is said of a collation that one side lacks, as its type says more. */
  private void collation(String name, @Nullable Collation before, @Nullable Collation after) {
    if (before != null && after != null) {
      add(name, before, after, collation -> collation.sql(flavor));
    }
  }

  private void excerpt(String name, @Nullable Body before, @Nullable Body after) {
    add(name, before, after, body -> excerpt(body.text()));
  }

  private static String excerpt(SqlText text) {
    String line = Passwords.mask(text.text()).replaceAll("\\s+", " ");
    return line.length() <= EXCERPT_LENGTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, line.codePointCount(0, EXCERPT_LENGTH - 1)))
            + "…";
  }

  private <K extends Enum<K>> void options(Map<K, ?> before, Map<K, ?> after) {
    Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .sorted()
        .forEach(option -> add(fold(option.name()), before.get(option), after.get(option)));
  }

  private void database(Database before, Database after) {
    collation("collation", before.collation(), after.collation());
    add("encryption", before.encrypted(), after.encrypted());
    comment(before.comment(), after.comment());
  }

  private void column(Change.OfKeptColumn change, TableDiff diff) {
    Column before = change.before();
    Column after = change.after();
    if (change instanceof Change.ColumnRenamed) {
      add("name", before.name(), after.name());
    } else if (change instanceof Change.ColumnRetyped) {
      type(before, after);
    } else if (change instanceof Change.ColumnRedefined) {
      // Its expressions are shown with the new names of the columns that they read.
      definition(diff.renamed().column(after.name()).orElseThrow(), after);
    } else {
      add(
          "position",
          diff.before().columns().indexOf(before) + 1,
          diff.after().columns().indexOf(after) + 1);
    }
  }

  private void type(Column before, Column after) {
    DataType from = before.type();
    DataType to = after.type();
    if (from.kind().isSizedString() && from.withLength(to.length()).equals(to)) {
      add("length", from.length(), to.length());
    } else {
      add("type", from, to);
    }
    collation("collation", before.collation(), after.collation());
  }

  private void definition(Column before, Column after) {
    add("nullable", before.nullable(), after.nullable());
    boolean defaultFollowsNullability =
        before.nullable() != after.nullable()
            && before.defaultValue() instanceof DefaultValue.Special
            && after.defaultValue() instanceof DefaultValue.Special;
    if (!defaultFollowsNullability) {
      add("default", before.defaultValue(), after.defaultValue(), Attributes::defaultValue);
    }
    add("on update", before.onUpdate(), after.onUpdate());
    add("auto_increment", before.autoIncrement(), after.autoIncrement());
    add("generation", before.generation(), after.generation(), Attributes::generation);
    add("invisible", before.invisible(), after.invisible());
    comment(before.comment(), after.comment());
    add("check", before.check(), after.check());
    add("versioned", !before.unversioned(), !after.unversioned());
    options(before.options(), after.options());
  }

  private void option(Change.OfOption change) {
    if (change instanceof Change.EngineChanged engine) {
      add("engine", engine.before(), engine.after(), Engine::name);
    } else if (change instanceof Change.CollationChanged collation) {
      collation("collation", collation.before(), collation.after());
    } else if (change instanceof Change.OptionChanged option) {
      add(fold(option.option().name()), option.before(), option.after());
    } else if (change instanceof Change.EngineOptionChanged option) {
      add(option.option(), option.before(), option.after(), value -> value.written().value());
    } else if (change instanceof Change.VersioningChanged versioning) {
      add("system versioning", !versioning.versioned(), versioning.versioned());
    }
  }

  private void object(SchemaObject before, SchemaObject after) {
    if (before instanceof Program program) {
      add("definer", program.definer(), ((Program) after).definer());
    }
    if (before instanceof View view) {
      view(view, (View) after);
    } else if (before instanceof Routine routine) {
      routine(routine, (Routine) after);
    } else if (before instanceof Trigger trigger) {
      trigger(trigger, (Trigger) after);
    } else if (before instanceof Event event) {
      event(event, (Event) after);
    } else if (before instanceof Sequence sequence) {
      sequence(sequence, (Sequence) after);
    }
  }

  private void view(View before, View after) {
    add("algorithm", before.algorithm(), after.algorithm());
    add("security", before.invoker(), after.invoker(), Attributes::security);
    add("check option", before.checkOption(), after.checkOption());
    add("query", before.query(), after.query(), query -> excerpt(query.text()));
  }

  private void routine(Routine before, Routine after) {
    excerpt("parameters", before.parameters(), after.parameters());
    add(
        "result",
        before.result(),
        after.result(),
        result ->
            result.type()
                + (result.collation() == null ? "" : " " + result.collation().sql(flavor)));
    collation(
        "collation of its parameters and variables",
        before.databaseCollation(),
        after.databaseCollation());
    excerpt("result", before.resultText(), after.resultText());
    add("deterministic", before.deterministic(), after.deterministic());
    Routine.Characteristics from = before.characteristics();
    Routine.Characteristics to = after.characteristics();
    add("data access", from.access(), to.access(), access -> access.name().replace('_', ' '));
    add("security", from.invoker(), to.invoker(), Attributes::security);
    comment(from.comment(), to.comment());
    excerpt("body", before.body(), after.body());
  }

  private void trigger(Trigger before, Trigger after) {
    add("table", before.table(), after.table());
    add("moment", before.moment(), after.moment());
    add(
        "columns",
        before.columns(),
        after.columns(),
        columns -> columns.isEmpty() ? "any" : Quoting.quoteAll(columns));
    add("firing order", before.order() + 1, after.order() + 1);
    excerpt("body", before.body(), after.body());
  }

  private void event(Event before, Event after) {
    add("interval", before.schedule().every(), after.schedule().every());
    add("start", before.schedule().starts(), after.schedule().starts());
    add("end", before.schedule().ends(), after.schedule().ends());
    add("preserved", before.preserve(), after.preserve());
    add("status", before.status(), after.status());
    comment(before.comment(), after.comment());
    excerpt("body", before.body(), after.body());
  }

  private void sequence(Sequence before, Sequence after) {
    add("type", before.type(), after.type());
    options(before.settings(), after.settings());
    add("engine", before.engine(), after.engine(), Engine::name);
    add("comment", before.comment(), after.comment());
  }

  private static String plain(Object value) {
    if (value instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    return value.toString();
  }

  private static String defaultValue(DefaultValue value) {
    return value.equals(DefaultValue.NONE)
        ? NONE
        : ElementPrinter.defaultClause(value).replaceFirst(" DEFAULT ", "");
  }

  private static String generation(Generation generation) {
    return generation instanceof Generation.GeneratedAs generated
        ? "(" + generated.expression() + (generated.stored() ? ") STORED" : ") VIRTUAL")
        : "ROW " + generation;
  }

  private static String scheme(Partitioning partitioning) {
    String scheme = PartitionPrinter.scheme(partitioning.scheme());
    return partitioning.subScheme() == null
        ? scheme
        : "%s by %s of %s"
            .formatted(
                scheme,
                partitioning.subpartitionCount(),
                PartitionPrinter.scheme(partitioning.subScheme()));
  }

  private static String security(boolean invoker) {
    return invoker ? "INVOKER" : "DEFINER";
  }
}

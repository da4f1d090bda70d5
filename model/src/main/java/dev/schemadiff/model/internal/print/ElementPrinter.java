package dev.schemadiff.model.internal.print;

import static dev.schemadiff.model.internal.flavor.Capability.IGNORED_INDEXES;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes columns, indexes, constraints and table options. */
public final class ElementPrinter {
  private final Flavor flavor;

  public ElementPrinter(Flavor flavor) {
    this.flavor = flavor;
  }

  public String print(TableElement element) {
    if (element instanceof ColumnDefinition column) {
      return column(column);
    }
    if (element instanceof IndexDefinition index) {
      return index(requireNonNull(index.name()), index.shape());
    }
    if (element instanceof ForeignKeyDefinition foreignKey) {
      return (foreignKey.name() == null ? "" : "CONSTRAINT " + quote(foreignKey.name()) + " ")
          + "FOREIGN KEY "
          + reference(foreignKey.reference());
    }
    if (element instanceof CheckDefinition check) {
      return "CONSTRAINT "
          + quote(requireNonNull(check.name()))
          + " CHECK ("
          + check.condition()
          + ")"
          + (check.enforced() ? "" : " NOT ENFORCED");
    }
    Period period = ((PeriodDefinition) element).period();
    return "PERIOD FOR "
        + periodName(period.name())
        + " ("
        + quote(period.start())
        + ", "
        + quote(period.end())
        + ")";
  }

  static String periodName(String name) {
    return name.equals(Period.SYSTEM_TIME) ? name : quote(name);
  }

  private String column(ColumnDefinition definition) {
    Column column = definition.column();
    Map<ColumnOption, String> options = column.options();
    StringBuilder text = new StringBuilder(quote(column.name())).append(' ').append(column.type());
    text.append(options.containsKey(ColumnOption.COMPRESSED) ? " COMPRESSED" : "");
    text.append(
        options.containsKey(ColumnOption.REF_SYSTEM_ID)
            ? " REF_SYSTEM_ID=" + options.get(ColumnOption.REF_SYSTEM_ID)
            : "");
    text.append(charset(definition.charset()));
    if (column.generation() instanceof Generation.GeneratedAs generated) {
      text.append(" GENERATED ALWAYS AS (")
          .append(generated.expression())
          .append(generated.stored() ? ") STORED" : ") VIRTUAL");
    } else if (column.generation() != null) {
      text.append(" GENERATED ALWAYS AS ROW ").append(column.generation());
    }
    text.append(nullAndAutoIncrement(definition));
    text.append(defaultClause(column.defaultValue()));
    text.append(column.onUpdate() == null ? "" : " ON UPDATE " + column.onUpdate());
    text.append(column.invisible() ? " INVISIBLE" : "")
        .append(column.unversioned() ? " WITHOUT SYSTEM VERSIONING" : "");
    options.forEach(
        (option, value) ->
            text.append(
                switch (option) {
                  case COMPRESSED, REF_SYSTEM_ID -> "";
                  case NOT_SECONDARY -> " NOT SECONDARY";
                  default -> " " + option + " " + value;
                }));
    return text
        + comment(column.comment())
        + (column.check() == null ? "" : " CHECK (" + column.check() + ")");
  }

  /** AUTO_INCREMENT implies NOT NULL, so a NULL that is to count must come after it. */
  private static String nullAndAutoIncrement(ColumnDefinition definition) {
    Column column = definition.column();
    if (column.autoIncrement() && column.nullable()) {
      return " AUTO_INCREMENT NULL";
    }
    String nullability = column.nullable() ? " NULL" : " NOT NULL";
    return (definition.statesNullability() ? nullability : "")
        + (column.autoIncrement() ? " AUTO_INCREMENT" : "");
  }

  public static String defaultClause(DefaultValue value) {
    if (value instanceof DefaultValue.Constant constant) {
      return " DEFAULT " + constant.value();
    }
    if (value instanceof DefaultValue.Computed computed) {
      return " DEFAULT (" + computed.expression() + ")";
    }
    return value.equals(DefaultValue.NONE)
        ? ""
        : " DEFAULT " + (value instanceof DefaultValue.Now ? value : "NULL");
  }

  static String charset(CharsetSpec charset) {
    return (charset.charset() == null ? "" : " CHARACTER SET " + charset.charset())
        + (charset.collation() == null ? "" : " COLLATE " + charset.collation());
  }

  private String index(String name, IndexShape shape) {
    StringBuilder text =
        new StringBuilder(
            switch (shape.kind()) {
              case PRIMARY -> "PRIMARY KEY";
              case PLAIN -> "KEY " + quote(name);
              default -> shape.kind() + " KEY " + quote(name);
            });
    text.append(
        shape.parts().stream().map(ElementPrinter::keyPart).collect(joining(", ", " (", ")")));
    text.append(shape.using() == null ? "" : " USING " + shape.using())
        .append(shape.blockSize() == 0 ? "" : " KEY_BLOCK_SIZE=" + shape.blockSize());
    text.append(shape.parser() == null ? "" : " WITH PARSER " + quote(shape.parser()))
        .append(comment(shape.comment()))
        .append(shape.hidden() ? " " + visibility(false) : "");
    shape
        .attributes()
        .forEach(
            (attribute, value) -> text.append(' ').append(attribute).append('=').append(value));
    return text.toString();
  }

  String visibility(boolean visible) {
    return flavor.has(IGNORED_INDEXES)
        ? visible ? "NOT IGNORED" : "IGNORED"
        : visible ? "VISIBLE" : "INVISIBLE";
  }

  public static String keyPart(KeyPart part) {
    return (part.column() == null ? "(" + part.expression() + ")" : quote(part.column()))
        + (part.prefix() == 0 ? "" : "(" + part.prefix() + ")")
        + (part.descending() ? " DESC" : "")
        + (part.period() ? " WITHOUT OVERLAPS" : "");
  }

  private static String reference(Reference reference) {
    return "("
        + Quoting.quoteAll(reference.columns())
        + ") REFERENCES "
        + reference.parent()
        + " ("
        + Quoting.quoteAll(reference.parentColumns())
        + ")"
        + action("DELETE", reference.onDelete())
        + action("UPDATE", reference.onUpdate());
  }

  private static String action(String event, Reference.Action action) {
    return action == Reference.Action.RESTRICT
        ? ""
        : " ON " + event + " " + action.name().replace('_', ' ');
  }

  private static String comment(@Nullable String comment) {
    return comment == null ? "" : " COMMENT " + Quoting.string(comment);
  }

  static String settings(TableSettings settings) {
    StringJoiner text = new StringJoiner(" ");
    if (settings.engine() != null) {
      text.add("ENGINE=" + settings.engine());
    }
    if (settings.charset().charset() != null) {
      text.add("DEFAULT CHARSET=" + settings.charset().charset());
    }
    if (settings.charset().collation() != null) {
      text.add("COLLATE=" + settings.charset().collation());
    }
    settings
        .options()
        .forEach(
            (option, value) ->
                text.add(option.keyword() + (option == TableOption.STORAGE ? " " : "=") + value));
    settings
        .engineOptions()
        .forEach(option -> text.add(quote(option.name().value()) + "=" + option.written().value()));
    return settings.versioned() ? text.add("WITH SYSTEM VERSIONING").toString() : text.toString();
  }
}

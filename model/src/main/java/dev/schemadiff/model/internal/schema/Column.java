package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A column.
 *
 * @param check MariaDB keeps a column's own CHECK with the column
 * @param unversioned WITHOUT SYSTEM VERSIONING
 */
public record Column(
    String name,
    DataType type,
    @Nullable Collation collation,
    boolean nullable,
    DefaultValue defaultValue,
    DefaultValue.@Nullable Now onUpdate,
    boolean autoIncrement,
    @Nullable Generation generation,
    boolean invisible,
    @Nullable String comment,
    @Nullable Expression check,
    boolean unversioned,
    Map<ColumnOption, String> options,
    Origin origin) {

  public Generation.@Nullable GeneratedAs generatedAs() {
    return generation instanceof Generation.GeneratedAs formula ? formula : null;
  }

  public boolean isVirtual() {
    return generation instanceof Generation.GeneratedAs formula && !formula.stored();
  }

  /** The column as NOT NULL, which takes away a default of NULL. */
  public Column asNotNull() {
    return with(
        column -> {
          column.nullable = false;
          column.defaultValue =
              defaultValue instanceof DefaultValue.Special ? DefaultValue.NONE : defaultValue;
        });
  }

  /** Whether existing rows would get a zero date or an empty geometry if this column were added. */
  public boolean hasInvalidImplicitDefault() {
    TypeKind kind = type.kind();
    return !nullable
        && generation == null
        && defaultValue.equals(DefaultValue.NONE)
        && (kind.isDateTime() || kind == TypeKind.DATE || kind.family() == TypeKind.Family.SPATIAL);
  }

  /** The character set in which an expression reads it, if it is text. */
  public Optional<CharacterSet> charset() {
    return type.kind() == TypeKind.JSON
        ? Optional.of(CharacterSet.UTF8MB4)
        : Optional.ofNullable(collation).map(Collation::charset);
  }

  public int bytesPerCharacter() {
    return collation == null ? 1 : collation.charset().maxBytes();
  }

  /** Whether both store values in the same way. */
  public boolean hasTypeOf(Column other) {
    return type.equals(other.type) && Objects.equals(collation, other.collation);
  }

  public List<Expression> expressions() {
    List<Expression> all = new ArrayList<>(0);
    if (generation instanceof Generation.GeneratedAs formula) {
      all.add(formula.expression());
    }
    if (defaultValue instanceof DefaultValue.Computed computed) {
      all.add(computed.expression());
    }
    if (check != null) {
      all.add(check);
    }
    return all;
  }

  public Column mapExpressions(UnaryOperator<Expression> map) {
    if (generation == null && check == null && !(defaultValue instanceof DefaultValue.Computed)) {
      return this;
    }
    return with(
        column -> {
          if (generation instanceof Generation.GeneratedAs formula) {
            column.generation =
                new Generation.GeneratedAs(map.apply(formula.expression()), formula.stored());
          }
          if (defaultValue instanceof DefaultValue.Computed computed) {
            column.defaultValue = new DefaultValue.Computed(map.apply(computed.expression()));
          }
          column.check = check == null ? null : map.apply(check);
        });
  }

  public Column with(Consumer<Builder> change) {
    Builder builder = toBuilder();
    change.accept(builder);
    return builder.build();
  }

  public Builder toBuilder() {
    Builder copy = new Builder(name, type);
    copy.collation = collation;
    copy.nullable = nullable;
    copy.defaultValue = defaultValue;
    copy.onUpdate = onUpdate;
    copy.autoIncrement = autoIncrement;
    copy.generation = generation;
    copy.invisible = invisible;
    copy.comment = comment;
    copy.check = check;
    copy.unversioned = unversioned;
    copy.options = options;
    copy.origin = origin;
    return copy;
  }

  /** A column in the making. */
  public static final class Builder {
    public String name;
    public DataType type;
    public @Nullable Collation collation;
    public boolean nullable = true;
    public DefaultValue defaultValue = DefaultValue.NONE;
    public DefaultValue.@Nullable Now onUpdate;
    public boolean autoIncrement;
    public @Nullable Generation generation;
    public boolean invisible;
    public @Nullable String comment;
    public @Nullable Expression check;
    public boolean unversioned;
    public Map<ColumnOption, String> options = Map.of();
    public Origin origin = Origin.NONE;

    public Builder(String name, DataType type) {
      this.name = name;
      this.type = type;
    }

    public void setOption(ColumnOption option, @Nullable String value) {
      options = Maps.with(options, option, value);
    }

    public Column build() {
      return new Column(
          name,
          type,
          collation,
          nullable,
          defaultValue,
          onUpdate,
          autoIncrement,
          generation,
          invisible,
          comment,
          check,
          unversioned,
          options,
          origin);
    }
  }
}

package dev.schemadiff.internal.keep;

import dev.schemadiff.Keep;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column that both schemas have, with what stays of its old definition. */
final class KeptColumn {
  private final TablePair pair;
  private final KeepRules rules;
  private final Column old;
  private final Column fresh;
  private final Column.Builder target;

  private KeptColumn(TablePair pair, Column old, Column fresh) {
    this.pair = pair;
    this.rules = pair.rules();
    this.old = old;
    this.fresh = fresh;
    this.target = fresh.toBuilder();
  }

  /** {@code inherited} is the collation that the table is to have. */
  static Column of(TablePair pair, Column old, Column fresh, Collation inherited) {
    return old.equals(fresh) && inherited.equals(pair.fresh().collation())
        ? old
        : new KeptColumn(pair, old, fresh).merge(inherited);
  }

  private Column merge(Collation inherited) {
    if (keeps(ColumnAttribute.GENERATION, null)) {
      return old;
    }
    if (rules.entities()) {
      keepType();
      keepCollation(inherited);
      keepFlags();
    }
    if (target.generation == null && !target.autoIncrement) {
      keepDefault();
    }
    if (keeps(ColumnAttribute.COMMENT, Keep.COMMENTS)) {
      target.comment = old.comment();
    }
    if (keeps(ColumnAttribute.CHECK, Keep.CHECKS) || needsNoNewCheck()) {
      target.check = old.check();
    }
    return target.nullable ? target.build() : target.build().asNotNull();
  }

  /** MariaDB has a check of its own for a column, which one of the table may stand for. */
  private boolean needsNoNewCheck() {
    Expression wanted = fresh.check();
    if (wanted == null || !rules.entities()) {
      return false;
    }
    Stream<Expression> ofTable =
        pair.old().checks().values().stream()
            .map(Check::condition)
            .filter(condition -> rules.isHandMade(EntityFacts.check(pair.name(), condition)));
    String text = ColumnAttribute.CHECK.in(fresh, pair.fresh()).orElseThrow();
    return Stream.concat(Stream.ofNullable(old.check()), ofTable)
            .anyMatch(condition -> KeptConstraints.areAlike(condition, wanted))
        || pair.isNeedlessRange(wanted, EntityFacts.attribute(pair.name(), fresh, text));
  }

  private void keepType() {
    DataType before = old.type();
    DataType field = fresh.type();
    if (before.kind() == TypeKind.ENUM && field.kind() == TypeKind.ENUM) {
      target.type = before.withMembers(members());
    } else if (!isHandMade(ColumnAttribute.TYPE)) {
      return;
    } else if (UsableTypes.holds(before, field)
        || (UsableTypes.leavesSizeOpen(before, field) && !isFieldRetyped())) {
      target.type = before;
    } else if (field.kind() == TypeKind.ENUM
        && before.kind().isSizedString()
        && UsableTypes.isText(before)) {
      // The rows may hold other values than the members, which an ENUM would refuse.
      target.type = before.withKind(TypeKind.VARCHAR).withLength(field.longestMemberText());
    }
    if (target.type.equals(before) && !before.equals(field)) {
      rules.kept(old.origin(), "the type " + before + " of " + title() + ", not " + field);
    }
  }

  /** Hibernate sorts the members. A new one goes last instead, which spares a copy of the table. */
  private List<String> members() {
    List<String> wanted = fresh.type().members();
    List<String> members = new ArrayList<>();
    for (String member : old.type().members()) {
      if (rules.isHandMade(EntityFacts.member(pair.name(), old, member))
          || wanted.contains(member)) {
        members.add(member);
      }
    }
    for (String member : wanted) {
      if (!Names.contains(members, member)) {
        members.add(member);
      }
    }
    return members;
  }

  private boolean isFieldRetyped() {
    String type = ColumnAttribute.TYPE.in(fresh, pair.fresh()).orElseThrow();
    return rules.recorded().contains(EntityFacts.column(pair.name(), fresh.name()))
        && !rules.recorded().contains(EntityFacts.attribute(pair.name(), fresh, type));
  }

  private void keepCollation(Collation inherited) {
    if (!target.type.kind().hasCollation()) {
      target.collation = null;
    } else if (keeps(ColumnAttribute.COLLATION, null)) {
      target.collation = old.collation();
    } else if (ColumnAttribute.COLLATION.in(fresh, pair.fresh()).isEmpty()) {
      target.collation = inherited;
    }
  }

  private void keepFlags() {
    if (target.generation == null
        && !isSetToNull(pair.fresh(), unused -> true)
        && keeps(ColumnAttribute.NOT_NULL, null)) {
      target.nullable = false;
    } else if (!fresh.nullable()
        && isSetToNull(
            pair.old(),
            foreignKey -> rules.isHandMade(EntityFacts.foreignKey(pair.name(), foreignKey)))) {
      rules.warn(fresh.origin(), title() + " stays nullable, as its foreign key has SET NULL");
      target.nullable = true;
      target.defaultValue = old.defaultValue();
    }
    boolean canCount = target.type.kind().isInteger() && !target.nullable;
    if (canCount && keeps(ColumnAttribute.AUTO_INCREMENT, null)) {
      target.autoIncrement = true;
      target.defaultValue = old.defaultValue();
    }
    target.invisible |= keeps(ColumnAttribute.INVISIBLE, null);
    target.unversioned |= old.unversioned();
    if (fresh.options().isEmpty() && target.type.equals(old.type())) {
      target.options = old.options();
    }
  }

  /** The server refuses SET NULL on a column that is NOT NULL (error 1830). */
  private boolean isSetToNull(Table table, Predicate<ForeignKey> counts) {
    return table.foreignKeys().values().stream()
        .filter(counts)
        .map(ForeignKey::reference)
        .anyMatch(
            reference ->
                reference.has(Reference.Action.SET_NULL)
                    && Names.contains(reference.columns(), fresh.name()));
  }

  private void keepDefault() {
    if (keeps(ColumnAttribute.DEFAULT, Keep.DEFAULTS)) {
      target.defaultValue = old.defaultValue();
    }
    if (keeps(ColumnAttribute.ON_UPDATE, Keep.DEFAULTS)) {
      target.onUpdate = old.onUpdate();
    }
    boolean fitsAsItIs =
        target.type.equals(fresh.type())
            && target.defaultValue.equals(fresh.defaultValue())
            && Objects.equals(target.onUpdate, fresh.onUpdate());
    boolean isAsBefore =
        target.type.equals(old.type())
            && target.defaultValue.equals(old.defaultValue())
            && Objects.equals(target.onUpdate, old.onUpdate());
    if (!fitsAsItIs && !isAsBefore && !(target.defaultValue instanceof DefaultValue.Computed)) {
      fitDefaultToType();
    }
  }

  /**
   * The default is from one schema and the type from the other. The server may store the value
   * differently then, as 5 becomes 5.00, or refuse it.
   */
  private void fitDefaultToType() {
    Column.Builder tried = Trial.bare(target.build());
    tried.defaultValue = target.defaultValue;
    tried.onUpdate = target.onUpdate;
    // CURRENT_TIMESTAMP must have as many digits as its column.
    DefaultValue.Now now = new DefaultValue.Now(target.type.fractionDigits());
    tried.defaultValue = tried.defaultValue instanceof DefaultValue.Now ? now : tried.defaultValue;
    tried.onUpdate = tried.onUpdate == null ? null : now;

    Column column = tried.nullable ? tried.build() : tried.build().asNotNull();
    Trial trial = Trial.of(pair.fresh(), List.of(column), List.of(), rules.server());
    Optional<Column> stored = trial.stored().flatMap(table -> table.column(fresh.name()));
    if (stored.isEmpty()
        && target.defaultValue.equals(fresh.defaultValue())
        && Objects.equals(fresh.onUpdate(), target.onUpdate)) {
      // It is the entity's own default that the old type cannot hold.
      target.type = fresh.type();
      target.collation = fresh.collation();
    } else if (stored.isEmpty()) {
      rules.warn(fresh.origin(), "the default of " + title() + " is not kept: " + trial.refusal());
    }
    target.defaultValue = stored.orElse(fresh).defaultValue();
    target.onUpdate = stored.orElse(fresh).onUpdate();
  }

  /**
   * Whether the old column has an attribute that stays, which is then noted.
   *
   * @param kind null for an attribute that stays only beside entities
   */
  private boolean keeps(ColumnAttribute attribute, @Nullable Keep kind) {
    Optional<String> before = attribute.in(old, pair.old());
    if (before.isEmpty() || attribute.in(fresh, pair.fresh()).isPresent()) {
      return false;
    }
    String fact = EntityFacts.attribute(pair.name(), old, before.get());
    boolean stays = kind == null ? rules.isHandMade(fact) : rules.keeps(kind, fact);
    if (stays) {
      rules.kept(old.origin(), before.get() + " on " + title());
    }
    return stays;
  }

  private boolean isHandMade(ColumnAttribute attribute) {
    String text = attribute.in(old, pair.old()).orElseThrow();
    return rules.isHandMade(EntityFacts.attribute(pair.name(), old, text));
  }

  private String title() {
    return pair.title("column", fresh.name());
  }
}

package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_FOLLOW_TABLE;
import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSION_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.EXPRESSION_DEFAULTS_WITHOUT_BRACKETS;
import static dev.schemadiff.model.internal.flavor.Capability.GEOMCOLLECTION_TYPE;
import static dev.schemadiff.model.internal.flavor.Capability.INET4_TYPE;
import static dev.schemadiff.model.internal.flavor.Capability.INET6_TYPE;
import static dev.schemadiff.model.internal.flavor.Capability.LIMITS_MEMBER_LENGTH;
import static dev.schemadiff.model.internal.flavor.Capability.MYSQL_STORAGE_OPTIONS;
import static dev.schemadiff.model.internal.flavor.Capability.NOT_NULL_GENERATED_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_FLOAT_AUTO_INCREMENT;
import static dev.schemadiff.model.internal.flavor.Capability.TWO_DIGIT_YEAR;
import static dev.schemadiff.model.internal.flavor.Capability.UUID_TYPE;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The known causes of refusal in a column's type, default and attributes. */
final class ColumnRefusals {
  private static final int MAX_MEMBER_LENGTH = 255;

  /** MariaDB's own types, with the text that holds each of their values. */
  private record OwnType(Capability capability, TypeKind text, int length) {}

  private static final Map<TypeKind, OwnType> OWN_TYPES =
      Map.of(
          TypeKind.UUID, new OwnType(UUID_TYPE, TypeKind.CHAR, 36),
          TypeKind.INET4, new OwnType(INET4_TYPE, TypeKind.VARCHAR, 15),
          TypeKind.INET6, new OwnType(INET6_TYPE, TypeKind.VARCHAR, 45));

  private final MovingTable table;
  private final Move move;
  private final Column column;

  private ColumnRefusals(MovingTable table, Column column) {
    this.table = table;
    this.move = table.move;
    this.column = column;
  }

  static void find(MovingTable table) {
    for (Column column : table.tried.columns()) {
      ColumnRefusals refusals = new ColumnRefusals(table, column);
      refusals.type();
      refusals.longMembers();
      refusals.defaultValue();
      refusals.attributes();
      refusals.check();
    }
  }

  private Finding refusal(int errorNumber, String detail, String cause) {
    return move.refusal(table.subject.column(column.name()), errorNumber, detail, cause);
  }

  private void mend(Finding finding, Consumer<Column.Builder> change) {
    table.mend(finding, MovingTable.changing(column, change));
  }

  private void type() {
    DataType type = column.type();
    OwnType own = OWN_TYPES.get(type.kind());
    if (own != null && move.loses(own.capability())) {
      mend(
          refusal(1064, "type", "it has no type " + type.kind())
              .withNote(
                  "after the fix the values are text, which sorts differently and is not"
                      + " validated"),
          copy -> {
            copy.type = DataType.of(own.text()).withLength(own.length());
            copy.collation = CharacterSet.ASCII.builtInCollation();
          });
    } else if (type.kind() == TypeKind.YEAR && type.length() == 2 && move.loses(TWO_DIGIT_YEAR)) {
      mend(
          refusal(1818, "type", "it has no type YEAR(2)"),
          copy -> copy.type = DataType.of(TypeKind.YEAR));
    } else if (type.kind() == TypeKind.GEOMETRYCOLLECTION && move.loses(GEOMCOLLECTION_TYPE)) {
      mend(
          refusal(0, "type", "a dump spells its type geomcollection, which is unknown there")
              .withNote(
                  "after the fix it takes any geometry; or else write geometrycollection in the"
                      + " dump"),
          copy -> copy.type = DataType.of(TypeKind.GEOMETRY));
    } else if (isFloatingCounter() && move.gains(REFUSES_FLOAT_AUTO_INCREMENT)) {
      DataType whole = DataType.of(TypeKind.BIGINT);
      mend(
          move.stopsInPlace(
              refusal(1063, "type", "a " + type.kind() + " column cannot be AUTO_INCREMENT there")),
          copy -> copy.type = type.unsigned() ? whole.asUnsigned() : whole);
    }
  }

  private boolean isFloatingCounter() {
    return column.autoIncrement() && column.type().kind().family() == TypeKind.Family.FLOATING;
  }

  private void longMembers() {
    DataType type = column.type();
    if (move.gains(LIMITS_MEMBER_LENGTH)
        && type.members().stream()
            .anyMatch(member -> member.codePointCount(0, member.length()) > MAX_MEMBER_LENGTH)) {
      mend(
          move.stopsInPlace(
                  refusal(
                      3505,
                      "members",
                      "a member of an ENUM or SET has at most "
                          + MAX_MEMBER_LENGTH
                          + " characters there"))
              .withNote("after the fix the column takes any text, and sorts as text"),
          copy -> copy.type = DataType.of(TypeKind.VARCHAR).withLength(type.longestMemberText()));
    }
  }

  /** MySQL takes these defaults only in brackets, which MariaDB leaves out of a dump. */
  private void defaultValue() {
    if (!move.loses(EXPRESSION_DEFAULTS_WITHOUT_BRACKETS)) {
      return;
    }
    if (!(column.defaultValue() instanceof DefaultValue.Computed computed)) {
      return;
    }
    Expr value = computed.expression().written();
    if (value instanceof Call || value instanceof ColumnRef) {
      // The expression is still tried, as the target may lack its function too.
      if (value.all(Expr.SequenceRef.class).isEmpty()) {
        move.report(withoutBrackets(0, computed.expression()));
      }
    } else if (value instanceof Expr.Literal literal
        && column.type().kind().isLargeObject()
        && !literal.value().isEmpty()) {
      // An empty one is dropped with a warning, as a dump is loaded outside strict mode.
      table.passOver(
          withoutBrackets(1101, computed.expression()),
          MovingTable.changing(column, copy -> copy.defaultValue = DefaultValue.NONE));
    }
  }

  private Finding withoutBrackets(int errorNumber, Object value) {
    Finding finding =
        refusal(errorNumber, "default", "a dump has its default, " + value + ", without brackets");
    return move.to.has(EXPRESSION_DEFAULTS)
        ? finding.withNote("write DEFAULT (" + value + ") in the dump")
        : finding;
  }

  private void attributes() {
    if (column.generatedAs() != null
        && !column.nullable()
        && move.loses(NOT_NULL_GENERATED_COLUMNS)) {
      Finding finding = refusal(1064, "not null", "a generated column cannot be NOT NULL there");
      Optional<Index> primary =
          table
              .tried
              .primaryKey()
              .filter(index -> Names.contains(index.shape().columns(), column.name()));
      Consumer<Table.Builder> nullable = MovingTable.changing(column, copy -> copy.nullable = true);
      if (primary.isPresent()) {
        table.passOver(
            finding.withNote("nor can it be in the primary key"),
            nullable.andThen(MovingTable.dropping(primary.get())));
      } else {
        table.mend(finding, nullable);
      }
    }
    for (ColumnOption option : List.of(ColumnOption.STORAGE, ColumnOption.COLUMN_FORMAT)) {
      if (column.options().containsKey(option) && move.loses(MYSQL_STORAGE_OPTIONS)) {
        mend(
            refusal(1064, Names.word(option), "it has no column attribute " + option),
            copy -> copy.setOption(option, null));
      }
    }
  }

  private void check() {
    Expression check = column.check();
    if (check == null
        || !move.gains(CHECK_NAMES_FOLLOW_TABLE)
        || check.columns().stream().allMatch(column.name()::equalsIgnoreCase)) {
      return;
    }
    String name =
        ConstraintNameRefusals.free(
            table.name.name() + "_" + column.name() + "_chk",
            new HashSet<>(table.fixed.checks().keySet()));
    table.mend(
        refusal(3813, "check", "a column's own CHECK cannot read another column there"),
        MovingTable.changing(column, copy -> copy.check = null)
            .andThen(copy -> copy.checks.add(new Check(name, check, true))));
  }
}

package dev.schemadiff.internal.lint.table.design;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.table.Fixes;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.column.ColumnLimits;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.List;
import java.util.Map;

/** Finds the rows and indexes that take more than 90% of the bytes that they may. */
public final class SizeLimits implements TableCheck {
  private static final Rule ROW =
      new Rule(
          "row-near-limit",
          Level.WARNING,
          Rule.Group.TABLES,
          "A row can take more than 90% of the bytes that it may. The limit is 65,535 bytes"
              + " apart from `TEXT` and `BLOB`, and the next column may be refused. InnoDB must"
              + " also keep 8,126 bytes or fewer in a page of the default size. It cannot move a"
              + " column of up to 255 bytes out of the page, and the row formats `COMPACT` and"
              + " `REDUNDANT` keep 768 bytes of every longer one. MySQL may create a table that is"
              + " past this limit, and then refuses a full row.",
          Example.of(
              """
              CREATE TABLE forms (id INT PRIMARY KEY, a VARCHAR(8000), b VARCHAR(8000))
                CHARSET=utf8mb4;
              """));

  private static final Rule INDEX =
      new Rule(
          "index-near-limit",
          Level.NOTE,
          Rule.Group.TABLES,
          "An index takes more than 90% of the bytes that its engine allows. Its columns"
              + " can hardly be widened, and few of its entries fit in a page. Lengths that are"
              + " chosen to fit are not reported: prefixes, 191 and 255, and one column that is as"
              + " long as it can be.",
          Example.of(
              """
              CREATE TABLE files (id INT PRIMARY KEY, folder VARCHAR(500), name VARCHAR(250),
                KEY by_path (folder, name)) CHARSET=utf8mb4;
              """));

  /** A little less than half of a page of 16 KB. */
  private static final int MAX_PAGE_BYTES = 8126;

  /** The header of a record, its transaction's id and its pointer into the undo log. */
  private static final int RECORD_HEADER_BYTES = 18;

  /** The row format DYNAMIC leaves a value in the page if it is no longer than this. */
  private static final int MOST_BYTES_NOT_MOVED = 40;

  private static final int PREFIX_AND_POINTER_BYTES = 768 + 20;

  @Override
  public List<Rule> rules() {
    return List.of(ROW, INDEX);
  }

  @Override
  public void check(InspectedTable inspected) {
    checkRow(inspected);
    for (Index index : inspected.table().indexes().values()) {
      boolean isBTree =
          index.shape().kind().isOrdered() && index.shape().using() != IndexShape.Using.HASH;
      if (isBTree
          && (inspected.table().engine().isSimple()
              || inspected.table().engine().equals(Engine.INNODB))) {
        checkIndex(index, inspected);
      }
    }
  }

  private static boolean isNear(long bytes, int limit) {
    return bytes * 10 > limit * 9L;
  }

  private static void checkRow(InspectedTable inspected) {
    Subject subject = inspected.subject();
    Table table = inspected.table();
    long bytes = bytesInRow(table, inspected);
    if (isNear(bytes, ColumnLimits.MAX_ROW_BYTES)) {
      inspected.report(
          ROW.finding(
                  subject,
                  "a row of "
                      + subject
                      + " can take "
                      + bytes
                      + " bytes, and the most is "
                      + ColumnLimits.MAX_ROW_BYTES)
              .withNote("a TEXT or BLOB in place of a long VARCHAR counts 12 bytes at most")
              .since(
                  version -> isNear(bytesInRow(version, inspected), ColumnLimits.MAX_ROW_BYTES)));
    }
    long inPage = bytesInPage(table, inspected);
    if (!isNear(inPage, MAX_PAGE_BYTES)) {
      return;
    }
    Finding finding =
        ROW.finding(
                subject,
                "a row of "
                    + subject
                    + " can take about "
                    + inPage
                    + " bytes of its InnoDB page, and the most is "
                    + MAX_PAGE_BYTES)
            .withDetail("page")
            .since(version -> isNear(bytesInPage(version, inspected), MAX_PAGE_BYTES));
    Table dynamic = table.with(copy -> copy.setOption(TableOption.ROW_FORMAT, "DYNAMIC"));
    if (isNear(bytesInPage(dynamic, inspected), MAX_PAGE_BYTES)) {
      inspected.report(
          finding.withNote(
              "InnoDB can move a column out of the page only if that can be longer than 255"
                  + " bytes"));
    } else {
      inspected.report(
          finding, List.of(Fixes.setOptions(Map.of(TableOption.ROW_FORMAT, "DYNAMIC"))));
    }
  }

  private static long bytesInRow(Table table, InspectedTable inspected) {
    return table.columns().stream()
        .map(inspected::narrowest)
        .mapToLong(ColumnLimits::bytesInRow)
        .sum();
  }

  /** Where a character set is only assumed, a column counts the lesser of what it may take. */
  private static long bytesInPage(Table table, InspectedTable inspected) {
    if (!table.engine().equals(Engine.INNODB)) {
      return 0;
    }
    int keptOfLongValue =
        table.limitsKeyPartsTo767Bytes() ? PREFIX_AND_POINTER_BYTES : MOST_BYTES_NOT_MOVED;
    long bytes =
        RECORD_HEADER_BYTES + (table.columns().stream().filter(Column::nullable).count() + 7) / 8;
    for (Column column : table.columns()) {
      if (!column.isVirtual()) {
        Column narrowest = inspected.narrowest(column);
        Column widest = inspected.widest(column);
        bytes +=
            Math.min(bytesInPage(narrowest, keptOfLongValue), bytesInPage(widest, keptOfLongValue));
      }
    }
    return bytes;
  }

  /** A value of variable length takes one more byte, for its length. */
  private static int bytesInPage(Column column, int keptOfLongValue) {
    TypeKind kind = column.type().kind();
    if (kind.isLargeObject()) {
      return keptOfLongValue + 1;
    }
    int bytes = ColumnLimits.bytes(column, 0);
    boolean isVariable =
        kind == TypeKind.CHAR
            ? column.bytesPerCharacter() > 1
            : kind.isSizedString() && kind != TypeKind.BINARY;
    if (!isVariable) {
      return bytes;
    }
    return (bytes > 255 ? Math.min(bytes, keptOfLongValue) : bytes) + 1;
  }

  private static void checkIndex(Index index, InspectedTable inspected) {
    int limit = inspected.table().engine().maxIndexBytes();
    long bytes = 0;
    boolean isChosenToFit = true;
    for (KeyPart part : inspected.table().asBuilt(index).parts()) {
      if (part.column() != null) {
        Column column = inspected.narrowest(inspected.table().column(part.column()).orElseThrow());
        bytes += ColumnLimits.bytes(column, part.prefix());
        isChosenToFit &= part.prefix() > 0 || hasUsualLength(column, limit);
      }
    }
    if (isNear(bytes, limit) && !isChosenToFit) {
      Subject subject = inspected.subject().index(index.name());
      inspected.report(
          INDEX.finding(
              subject, subject + " can take " + bytes + " bytes, and the most is " + limit));
    }
  }

  private static boolean hasUsualLength(Column column, int limit) {
    return !column.type().kind().isSizedString()
        || List.of(191, 255, limit / column.bytesPerCharacter()).contains(column.type().length());
  }
}

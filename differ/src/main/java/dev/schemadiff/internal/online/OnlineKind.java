package dev.schemadiff.internal.online;

import static dev.schemadiff.internal.online.OnlineTool.GH_OST;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What each online tool is known to do right. A kind is listed for a tool only if OnlineToolsTest
 * runs it through that tool, with writes going on, and gets the values that a plain ALTER gives.
 */
public enum OnlineKind {
  ADD_COLUMN("adds a column whose default is NULL or a constant"),
  DROP_COLUMN("drops a column"),
  MOVE_COLUMN("moves a column"),
  ALLOW_NULL("lets a column hold NULL"),
  COLUMN_ATTRIBUTES("changes a column's default, ON UPDATE, comment or visibility"),
  WIDEN_NUMBER("widens a numeric or BIT type"),
  WIDEN_TIME("adds fractional seconds, or turns DATE into DATETIME"),
  LENGTHEN_STRING("lengthens a text or binary type"),
  CHANGE_ENUM("adds or reorders ENUM members, or turns ENUM into text"),
  EXTEND_SET("adds SET members at the end"),
  RENUMBER_SET(
      "renumbers SET members, or turns SET into text",
      "gh-ost would take the old members' numbers for the new value"),
  CHANGE_COLLATION("changes a collation within its character set"),
  CONVERT_TO_UTF8MB4("converts latin1, ascii or utf8mb3 to utf8mb4"),
  CONVERT_OTHER_TO_UTF8MB4(
      "converts another character set to utf8mb4",
      "gh-ost would not convert the text that is written meanwhile"),
  CHANGE_INDEX("adds an ordinary or FULLTEXT index, or drops or renames an index"),
  TABLE_OPTIONS("changes the table's default collation, comment or statistics options"),
  DYNAMIC_ROW_FORMAT("changes the row format to DYNAMIC"),
  MYISAM_TO_INNODB("moves a table from MyISAM to InnoDB"),
  REPARTITION("removes partitioning, or partitions so that every row has a place"),
  COPY_JSON(
      "copies MySQL's JSON type",
      "gh-ost would turn 1.0 into 1, and a decimal into a string, in a row written meanwhile"),
  COPY_UUID_OR_INET(
      "copies MariaDB's UUID, INET4 and INET6 types",
      "gh-ost could store NULL for a value that is written meanwhile"),
  KEY_IN_OTHER_CHARACTER_SET(
      "finds rows by text that is not UTF-8 or ASCII",
      "gh-ost would skip rows if the text has a character outside ASCII");

  private final String description;
  private final @Nullable String ghOstFault;

  /** Both tools do it right. */
  OnlineKind(String description) {
    this(description, null);
  }

  /** Only pt-online-schema-change does it right. */
  OnlineKind(String description, @Nullable String ghOstFault) {
    this.description = description;
    this.ghOstFault = ghOstFault;
  }

  public String description() {
    return description;
  }

  /** What the tool would do wrong. It is empty if the kind is on the tool's list. */
  public Optional<String> faultOf(OnlineTool tool) {
    return tool == GH_OST ? Optional.ofNullable(ghOstFault) : Optional.empty();
  }
}

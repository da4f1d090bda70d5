package dev.schemadiff.internal.pull.outline;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.pull.outline.Written.Purpose;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateSequence;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTableLike;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells what a statement does, and to which object. */
final class Purposes {
  private static final String NAME = "(`(?:[^`]|``)++`|\"[^\"]++\"|[\\w$\\x{80}-\\x{ffff}]++)";
  private static final String TABLE = "\\s*(?:" + NAME + "\\s*\\.\\s*)?" + NAME;
  private static final Pattern ON_ROWS =
      Pattern.compile(
          "(?i)(?:(?:INSERT|REPLACE|UPDATE|DELETE|TRUNCATE)"
              + "(?:\\s+(?:LOW_PRIORITY|DELAYED|HIGH_PRIORITY|IGNORE|INTO|FROM|TABLE)\\b)*+"
              + "|(LOCK)\\s+TABLES?\\b)"
              + TABLE);
  private static final Pattern AFTER_KEYWORD =
      Pattern.compile(
          "(?i)\\b(?:TABLES?|EXISTS|ON|INSERT|REPLACE|UPDATE|TRUNCATE|IGNORE|INTO|FROM)\\b(?="
              + TABLE
              + ")");

  private Purposes() {}

  /** {@code statement} is null for an INSERT. {@code head} is the start of its text. */
  static Purpose of(@Nullable Statement statement, String head) {
    if (statement instanceof AlterTable alter) {
      return table(alter.clauses().isEmpty() ? Role.AROUND_ROWS : Role.ALTER, alter.name());
    }
    if (statement instanceof DropObjects drop) {
      return new Purpose(
          Role.DROP, drop.kind(), drop.names().size() == 1 ? drop.names().get(0) : null);
    }
    Matcher rows = ON_ROWS.matcher(head);
    if (rows.lookingAt()) {
      return table(
          rows.group(1) == null ? Role.ROWS : Role.AROUND_ROWS,
          new ObjectName(
              rows.group(2) == null ? null : unquoted(rows.group(2)), unquoted(rows.group(3))));
    }
    return creation(statement)
        .or(() -> alteration(statement))
        .orElseGet(() -> table(withoutObject(statement, head), null));
  }

  private static Purpose table(Role role, @Nullable ObjectName name) {
    return new Purpose(role, ObjectKind.TABLE, name);
  }

  private static Optional<Purpose> creation(@Nullable Statement statement) {
    if (statement instanceof CreateTable create) {
      return created(ObjectKind.TABLE, create.name());
    } else if (statement instanceof CreateTableLike create) {
      return created(ObjectKind.TABLE, create.name());
    } else if (statement instanceof CreateView create) {
      return created(ObjectKind.VIEW, create.name());
    } else if (statement instanceof CreateRoutine create) {
      return created(create.routine().kind(), create.name());
    } else if (statement instanceof CreateTrigger create) {
      return created(ObjectKind.TRIGGER, create.name());
    } else if (statement instanceof CreateEvent create) {
      return created(ObjectKind.EVENT, create.name());
    } else if (statement instanceof CreateSequence create) {
      return created(ObjectKind.SEQUENCE, create.name());
    }
    return Optional.empty();
  }

  private static Optional<Purpose> created(ObjectKind kind, ObjectName name) {
    return Optional.of(new Purpose(Role.CREATE, kind, name));
  }

  private static Optional<Purpose> alteration(@Nullable Statement statement) {
    if (statement instanceof AlterRoutine alter) {
      return Optional.of(new Purpose(Role.ALTER, alter.kind(), alter.name()));
    } else if (statement instanceof AlterEvent alter) {
      return Optional.of(new Purpose(Role.ALTER, ObjectKind.EVENT, alter.name()));
    } else if (statement instanceof AlterSequence alter) {
      return Optional.of(new Purpose(Role.ALTER, ObjectKind.SEQUENCE, alter.name()));
    }
    return Optional.empty();
  }

  private static Role withoutObject(@Nullable Statement statement, String head) {
    if (statement instanceof SetVariables) {
      return Role.SET;
    }
    if (statement instanceof UseDatabase || declaresDatabase(statement)) {
      return Role.DATABASE;
    }
    return fold(head).startsWith("unlock") ? Role.AROUND_ROWS : Role.OTHER;
  }

  private static boolean declaresDatabase(@Nullable Statement statement) {
    return statement instanceof CreateDatabase
        || statement instanceof AlterDatabase
        || statement instanceof DropDatabase;
  }

  private static String unquoted(String name) {
    return name.startsWith("`") || name.startsWith("\"")
        ? name.substring(1, name.length() - 1).replace("``", "`")
        : name;
  }

  /** Where a statement first has a table's name, without that of its database. */
  static Optional<Written.Extent> placeOfName(String text, String table) {
    return AFTER_KEYWORD
        .matcher(text)
        .results()
        .filter(found -> unquoted(found.group(2)).equalsIgnoreCase(table))
        .map(found -> new Written.Extent(found.start(2), found.end(2), found.end(2)))
        .findFirst();
  }
}

package dev.schemadiff.internal.apply;

import dev.schemadiff.internal.script.ProgramStatement;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The objects whose definitions a statement changes. There are none for a statement on rows. */
record Subject(ObjectKind kind, List<ObjectName> names) {
  static final Subject NONE = new Subject(ObjectKind.TABLE, List.of());

  /** The errors of SHOW CREATE for an object that does not exist. */
  private static final Set<Integer> MISSING =
      Set.of(1146, 1305, 1347, 1360, 1539, 4089, 4091, 4092);

  static Subject of(Statement statement) {
    if (statement instanceof Statement.AlterTable alter) {
      return new Subject(ObjectKind.TABLE, List.of(alter.name()));
    }
    if (statement instanceof Statement.CreateTable create) {
      return new Subject(ObjectKind.TABLE, List.of(create.name()));
    }
    if (statement instanceof Statement.RenameTables rename) {
      return new Subject(
          ObjectKind.TABLE, rename.renamings().stream().map(Statement.Renaming::from).toList());
    }
    if (statement instanceof Statement.DropObjects drop) {
      return new Subject(drop.kind(), drop.names());
    }
    return ProgramStatement.of(statement)
        .map(program -> new Subject(program.kind(), List.of(program.name())))
        .orElse(NONE);
  }

  /** The first table's name, or empty. */
  String table() {
    return kind.isRelation() && !names.isEmpty() ? names.get(0).name() : "";
  }

  /**
   * What SHOW CREATE says of them, which is an empty text for those that do not exist. There is no
   * answer if the server gives none, as for a view whose table has changed under it.
   */
  Optional<String> definition(Queries queries) {
    StringBuilder all = new StringBuilder();
    for (ObjectName name : names) {
      try {
        all.append(queries.text("SHOW CREATE " + kind + " " + name));
      } catch (SQLException e) {
        if (!MISSING.contains(e.getErrorCode())) {
          return Optional.empty();
        }
      }
    }
    // Each INSERT may raise the counter.
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(all.toString().replaceAll(" AUTO_INCREMENT=\\d+", ""));
  }
}

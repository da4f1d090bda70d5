package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.pull.outline.Blocks;
import dev.schemadiff.internal.pull.outline.Edits;
import dev.schemadiff.internal.pull.outline.FileOutline;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.text.Attributes;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Edits the statements that create, alter and choose databases. */
record DatabaseEditor(Workspace workspace) {
  /** Whether the databases themselves are as the source has them, whatever their objects are. */
  static boolean agree(Comparison comparison) {
    return Equivalence.same(
        comparison.old().withoutObjects(), comparison.target().withoutObjects());
  }

  /** Declares the databases that are new, and gives the others their defaults. */
  void declare() {
    workspace
        .source()
        .databases()
        .forEach(
            (name, after) -> {
              Database before = workspace.comparison.target().databases().get(name);
              if (before == null || isUndeclaredStart(after)) {
                add(name, after);
              } else if (!before.withObjects(List.of()).equals(after.withObjects(List.of()))) {
                change(name, before, after);
              }
            });
  }

  /**
   * Files that are started from nothing say what the database's defaults are, as in {@code show}.
   */
  private boolean isUndeclaredStart(Database database) {
    return database.declared().value()
        && !workspace.isQualified()
        && workspace.outline.statements().findAny().isEmpty();
  }

  private String create(String name, Database database) {
    DatabaseSettings settings = Definitions.database(database.asDeclared(), workspace.flavor());
    return workspace
        .style()
        .words(
            new StatementPrinter(workspace.flavor())
                .print(
                    name.equals(Schema.UNNAMED)
                        ? new AlterDatabase(null, settings)
                        : new CreateDatabase(name, IfPresent.SKIP, settings)));
  }

  private void add(String key, Database database) {
    String name =
        key.equals(Schema.UNNAMED) ? workspace.comparison.loneDatabase().orElse(key) : key;
    String create = create(name, database) + ";\n";
    if (workspace.files.isFolder()) {
      Path root = workspace.files.root();
      workspace.edits.addFile(
          key.equals(Schema.UNNAMED) ? root : Edits.folderFor(root, name), "database", create);
      return;
    }
    FileOutline file = workspace.outline.files().get(0);
    Written last =
        file.statements().stream()
            .filter(statement -> !statement.is(Role.SET))
            .reduce((earlier, later) -> later)
            .map(Blocks::last)
            .orElse(null);
    String use =
        name.equals(Schema.UNNAMED) ? "" : workspace.style().words("USE " + quote(name)) + ";\n";
    workspace.edits.of(file).insertAfter(last, create + use);
  }

  private void change(String key, Database before, Database after) {
    String name = workspace.outline.databaseOf(Schema.nameIn(key, ""));
    List<Written> declarations =
        statementsOf(name)
            .filter(
                one ->
                    one.statement() instanceof CreateDatabase
                        || one.statement() instanceof AlterDatabase)
            .toList();
    if (declarations.isEmpty()) {
      addDeclaration(name == null ? Schema.UNNAMED : name, after);
      return;
    }
    Written last = declarations.get(declarations.size() - 1);
    Snippet own = last.snippet();
    int first = firstOption(last, own);
    Attributes options = Attributes.ofTable(own, first, own.size());
    Attributes old = optionsOf(before);
    Attributes fresh = optionsOf(after);
    for (String option : List.of(Attributes.CHARSET, Attributes.COLLATE, "ENCRYPTION", "COMMENT")) {
      if (!old.get(option).equals(fresh.get(option))) {
        options.set(option, fresh.get(option));
      }
    }
    workspace.replace(last, options.toString());
    // What an earlier statement has said would otherwise still hold.
    if (options.toString().equals(own.text())) {
      workspace.remove(last);
    }
  }

  private Attributes optionsOf(Database database) {
    Snippet alter = workspace.style().snippet(create(Schema.UNNAMED, database));
    return Attributes.ofTable(alter, 2, alter.size());
  }

  private static int firstOption(Written statement, Snippet sql) {
    if (statement.statement() instanceof AlterDatabase alter) {
      return alter.name() == null ? 2 : 3;
    }
    int kind = Math.min(sql.find(0, "DATABASE"), sql.find(0, "SCHEMA"));
    return kind + (sql.key(kind + 1).equals("IF") ? 5 : 2);
  }

  private void addDeclaration(String name, Database database) {
    String sql = create(name, database) + ";\n";
    if (workspace.files.isFolder()) {
      workspace.edits.addFile(workspace.files.root(), "database", sql);
    } else {
      workspace.edits.of(workspace.outline.files().get(0)).insertAtStart(sql);
    }
  }

  /** Removes what is left of the databases that the source does not have. */
  void removeDropped() {
    for (String name : workspace.comparison.target().databases().keySet()) {
      if (!workspace.source().databases().containsKey(name)) {
        statementsOf(name).forEach(workspace::remove);
      }
    }
  }

  private Stream<Written> statementsOf(@Nullable String database) {
    return workspace
        .outline
        .statements()
        .filter(
            statement ->
                statement.is(Role.DATABASE) && workspace.outline.isIn(statement, database));
  }
}

package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.flavor.CharsetDefaults;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Comments;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Provenance;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Map;

/** Runs CREATE, ALTER and DROP DATABASE, and USE. */
final class DatabaseStatements {
  private DatabaseStatements() {}

  static boolean execute(Statement statement, StatementContext run) {
    Catalog catalog = run.catalog();
    if (statement instanceof CreateDatabase create) {
      create(catalog.databaseNamed(create.name()), create, run);
    } else if (statement instanceof AlterDatabase alter) {
      String name = ObjectStore.databaseOf(run.qualified(new ObjectName(alter.name(), "")));
      run.store().putDatabase(name, apply(name, run.database(name), alter.settings(), run));
      if (!alter.settings().charset().equals(CharsetSpec.NONE)) {
        catalog.recollatedDatabases().add(name);
      }
    } else if (statement instanceof DropDatabase drop) {
      String name = catalog.databaseNamed(drop.name());
      run.store().dropDatabase(name);
      run.session().database = name.equals(run.session().database) ? null : run.session().database;
    } else if (statement instanceof UseDatabase use) {
      run.session().database = catalog.databaseNamed(use.name());
    } else {
      return false;
    }
    return true;
  }

  private static void create(String name, CreateDatabase create, StatementContext run) {
    if (create.ifPresent() == IfPresent.SKIP && run.catalog().isExistingDefaultDatabase(name)) {
      return;
    }
    Database created =
        apply(
            name,
            new Database(
                run.session().serverCollation(run.at()),
                run.environment().variables().isOn(ServerVariable.DEFAULT_TABLE_ENCRYPTION),
                null,
                new Provenance<>(false),
                Map.of()),
            create.settings(),
            run);
    // A database that has only been assumed to exist may still be created.
    boolean declared =
        run.store().database(name).filter(database -> database.declared().value()).isPresent();
    if (declared && create.ifPresent() == IfPresent.FAIL) {
      throw run.at()
          .find(create.name())
          .error("database " + quote(create.name()) + " is already defined")
          .withCode(1007);
    }
    if (create.ifPresent() == IfPresent.REPLACE) {
      run.store().dropDatabase(name);
    }
    if (!declared || create.ifPresent() == IfPresent.REPLACE) {
      run.store().putDatabase(name, created);
      run.catalog().createdDatabases().add(name);
    }
  }

  /**
   * The database's new default collation. A dump from the other vendor's server may name one that
   * this flavor lacks. That is only a warning if the database's defaults are not compared.
   */
  private static Collation collation(
      String name, Collation before, CharsetSpec stated, StatementContext run) {
    CharsetDefaults defaults = run.environment().charsets();
    try {
      return stated.resolve(before, defaults, run.at());
    } catch (Refusal refusal) {
      if (stated.collation() == null) {
        throw refusal;
      }
      if (!run.catalog().assumptions().isLeftOut().test("database", ObjectName.of(name))) {
        throw refusal.withAdvice(
            "To compare the rest, pass ", SettingName.EXCLUDE.with("database:*"), ".");
      }
      Collation instead = stated.withCollation(null).resolve(before, defaults, run.at());
      run.catalog()
          .warn(
              Code.ASSUMED_COLLATION,
              run.at(),
              "a table that names no collation is taken to get "
                  + instead.sql(run.flavor())
                  + ", as "
                  + run.flavor()
                  + " has no "
                  + quote(stated.collation()));
      return instead;
    }
  }

  private static Database apply(
      String name, Database database, DatabaseSettings settings, StatementContext run) {
    return new Database(
        collation(name, database.collation(), settings.charset(), run),
        requireNonNullElse(settings.encrypted(), database.encrypted()),
        settings.comment() == null ? database.comment() : Comments.storedOrNone(settings.comment()),
        new Provenance<>(true),
        Map.of());
  }
}

package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a catalog assumes where a source does not say.
 *
 * @param undeclared gives the defaults of a database that the source uses without creating it
 * @param defaultDatabase the name of the default database, in which the source runs until it says
 *     USE
 * @param keepsDefaultName whether the schema has the default database under that name, as it must
 *     when several databases are compared. Otherwise it is {@link Schema#UNNAMED}.
 * @param triesLaxerModes whether sql_mode is only assumed; see {@link LaxerModes}
 * @param isLeftOut whether a {@code table}, or the defaults of a {@code database}, are not
 *     compared, so that they need not be known
 */
public record Assumptions(
    Function<String, Database> undeclared,
    @Nullable String defaultDatabase,
    boolean keepsDefaultName,
    boolean triesLaxerModes,
    BiPredicate<String, ObjectName> isLeftOut) {

  /** Assumes only that a database has the server's default collation. */
  public static Assumptions none(ServerSettings server) {
    return new Assumptions(
        name -> Database.empty(server.collation()), null, false, false, (kind, name) -> false);
  }

  public Assumptions withUndeclared(Function<String, Database> other) {
    return new Assumptions(other, defaultDatabase, keepsDefaultName, triesLaxerModes, isLeftOut);
  }

  public Assumptions withDefaultDatabase(String name, boolean kept) {
    return new Assumptions(undeclared, name, kept, triesLaxerModes, isLeftOut);
  }
}

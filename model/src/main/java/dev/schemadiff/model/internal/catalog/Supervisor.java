package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Refusal;

/**
 * Watches statements that have never run on a server, such as those of a new migration. Without a
 * supervisor the first error ends a source. With one, each error goes to it, and the rest is run.
 */
public interface Supervisor {
  /** Runs one statement of a script by calling {@code execution}, and takes any error of that. */
  void run(Located<Statement> statement, Session session, Runnable execution);

  /**
   * The catalog has just run a statement: the one given to {@link #run}, or one that this comes to
   * through a procedure or a prepared statement.
   */
  void ran(Journal.Entry entry, Session session);

  /**
   * The server's stock sql_mode refuses the present statement, so it has been run in a laxer one.
   *
   * @param isUsual whether a statement before the supervised ones has needed that mode too
   */
  void neededLaxerMode(Refusal refusal, boolean isUsual);

  /** Takes the error for a statement that does not parse, and says whether to read on after it. */
  boolean cannotParse(SchemaException error);

  /** Takes an error that ends a migration, or keeps it from starting. */
  void cannotRun(SchemaException error);

  /** Runs statements whose refusals the caller catches itself. */
  void passingOnRefusals(Runnable statements);

  void warn(Diagnostic warning);
}

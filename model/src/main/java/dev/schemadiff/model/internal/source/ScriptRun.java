package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.catalog.Supervisor;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.lex.Cutting;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.parse.ScriptReader;
import dev.schemadiff.model.internal.replay.Interpreter;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A script being run, which can pause at a statement that needs what another script creates. */
public final class ScriptRun implements AutoCloseable {
  private static final int MAX_ERRORS = 20;

  private final ScriptFile file;
  private final Catalog catalog;
  private final Session session;
  private final InputStream in;
  private final ScriptReader reader;
  private @Nullable Located<Statement> waiting;
  private int executed;

  public ScriptRun(
      ScriptFile file, Catalog catalog, Session session, Consumer<Diagnostic> warnings) {
    this.file = file;
    this.catalog = catalog;
    this.session = session;
    if (catalog.journal().isPresent()) {
      catalog.journal().get().started(new Journal.Script(file.name(), file::open));
    }
    try {
      in = file.open();
      reader =
          new ScriptReader(
              file.name(),
              in,
              file.cutting(),
              file.missingValues(),
              warnings,
              session::noteMissingValue);
      reader.filterInserts(catalog.rows().filterFor(session));
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.name(), e);
    }
  }

  public static void run(
      ScriptFile file, Catalog catalog, Session session, Consumer<Diagnostic> warnings) {
    DeepStack.run(
        () -> {
          try (ScriptRun run = new ScriptRun(file, catalog, session, warnings)) {
            catalog.supervisor().ifPresentOrElse(run::proceedUnder, run::proceed);
          }
        });
  }

  /** The statements of a script, which are only parsed. */
  public static List<Statement> parse(ScriptFile file, Dialect dialect) {
    List<Statement> statements = new ArrayList<>();
    try (InputStream in = file.open()) {
      ScriptReader reader =
          new ScriptReader(
              file.name(), in, file.cutting(), file.missingValues(), warning -> {}, error -> {});
      for (Located<Statement> read = reader.next(dialect, CharacterSet.UTF8MB4);
          read != null;
          read = reader.next(dialect, CharacterSet.UTF8MB4)) {
        statements.add(read.value());
      }
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.name(), e);
    }
    return statements;
  }

  /** Shows each statement with the dialect that it is read in, and runs only the SETs. */
  public static void inspect(
      ScriptFile file, ServerSettings server, BiConsumer<Located<Statement>, Dialect> viewer) {
    Session session = new Session(server, Schema.UNNAMED, false);
    Catalog empty = Catalog.holding(new Schema(Map.of()), server);
    try (ScriptRun run = new ScriptRun(file, empty, session, warning -> {})) {
      run.reader.keepInserts();
      for (Located<Statement> read = run.read(); read != null; read = run.read()) {
        viewer.accept(read, session.dialect());
        run.followSettings(read);
      }
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.name(), e);
    }
  }

  /**
   * Runs to the end. If it is called again after a refusal, it starts with the statement that was
   * refused.
   */
  void proceed() {
    try {
      for (waiting = waiting != null ? waiting : next(); waiting != null; waiting = next()) {
        execute(waiting);
        executed++;
        catalog.reuse().release();
      }
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.name(), e);
    } finally {
      catalog.reuse().release();
    }
  }

  /** Runs to the end, and leaves each statement's error to a supervisor. */
  private void proceedUnder(Supervisor supervisor) {
    reader.keepInserts();
    while (true) {
      Located<Statement> statement;
      try {
        statement = read();
      } catch (IOException e) {
        throw ScriptFile.unreadable(file.name(), e);
      } catch (SchemaException e) {
        if (supervisor.cannotParse(e)) {
          continue;
        }
        return;
      }
      if (statement == null) {
        return;
      }
      supervisor.run(statement, session, () -> execute(statement));
    }
  }

  private void execute(Located<Statement> statement) {
    try {
      Interpreter.execute(statement, catalog, session);
      catalog.rows().see(statement, session, file.hasPlaceholders());
    } catch (Refusal refusal) {
      if (!refusal.isUnknowable() || session.missingValues().isEmpty()) {
        throw refusal;
      }
      throw refusal
          .withAdvice("That may be for want of a value:")
          .followedBy(session.missingValues());
    }
  }

  int executed() {
    return executed;
  }

  private @Nullable Located<Statement> next() throws IOException {
    try {
      return reader.next(session.dialect(), charset(), this::executeIfKnown);
    } catch (Refusal first) {
      // In a program without DELIMITER lines, there is no telling where the next statement starts.
      throw file.cutting() == Cutting.CLIENT ? withLaterErrors(first) : first;
    }
  }

  private boolean executeIfKnown(Batch batch) {
    boolean known = catalog.executeIfKnown(batch, session);
    executed += known ? 1 : 0;
    return known;
  }

  private @Nullable Located<Statement> read() throws IOException {
    return reader.next(session.dialect(), charset());
  }

  private CharacterSet charset() {
    return in instanceof ScriptFile.Text ? CharacterSet.UTF8MB4 : session.clientCharset();
  }

  /**
   * Collects further syntax errors after the first. The rest is only parsed, as running it would
   * give errors that merely follow from the first.
   */
  private Refusal withLaterErrors(Refusal first) throws IOException {
    Refusal all = first;
    for (int errors = 1; errors < MAX_ERRORS; errors++) {
      try {
        for (Located<Statement> read = read(); read != null; read = read()) {
          followSettings(read);
        }
        break;
      } catch (Refusal next) {
        all = all.followedBy(next.diagnostics());
      } catch (SchemaException last) {
        return all.followedBy(last.diagnostics());
      }
    }
    return all;
  }

  private void followSettings(Located<Statement> statement) {
    if (statement.value() instanceof SetVariables) {
      Interpreter.execute(statement, catalog, session);
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.name(), e);
    }
  }
}

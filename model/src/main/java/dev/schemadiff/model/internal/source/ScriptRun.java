package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.parse.ScriptReader;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Located;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A script being run, which can pause at a statement that needs what another script creates. */
public final class ScriptRun implements AutoCloseable {
  private final ScriptFile file;
  private final Catalog catalog;
  private final Session session;
  private final InputStream in;
  private final ScriptReader reader;
  private @Nullable Located<Statement> waiting;
  private int executed;

  public ScriptRun(ScriptFile file, Catalog catalog, Session session, Consumer<String> warnings) {
    this.file = file;
    this.catalog = catalog;
    this.session = session;
    try {
      in = file.open();
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.name(), e);
    }
    reader = new ScriptReader(file.name(), in, warnings);
  }

  public static void run(
      ScriptFile file, Catalog catalog, Session session, Consumer<String> warnings) {
    try (ScriptRun run = new ScriptRun(file, catalog, session, warnings)) {
      run.proceed();
    }
  }

  /** Runs to the end. After a refusal, it starts again with the statement that was refused. */
  void proceed() {
    try {
      for (waiting = waiting != null ? waiting : next(); waiting != null; waiting = next()) {
        catalog.execute(waiting, session);
        executed++;
      }
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.name(), e);
    }
  }

  int executed() {
    return executed;
  }

  private @Nullable Located<Statement> next() throws IOException {
    return reader.next(session.dialect(), session.clientCharset());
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

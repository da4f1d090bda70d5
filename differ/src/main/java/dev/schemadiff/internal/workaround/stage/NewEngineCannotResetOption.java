package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.rules.option.TableOptionRules;
import dev.schemadiff.model.internal.schema.Table;

/** Resets the options that the new engine does not know while the table has its old one. */
public final class NewEngineCannotResetOption implements PreparesTable {

  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A table with `TRANSACTIONAL` or an option such as `PAGE_COMPRESSED` moves to an engine"
        + " that lacks it";
  }

  @Override
  public String problem() {
    return "MariaDB resets an option only under an engine that knows it (error 1911).";
  }

  @Override
  public String remedy() {
    return "The option is reset first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT) PAGE_COMPRESSED=1;
    ALTER TABLE t ENGINE=Aria, PAGE_COMPRESSED=DEFAULT;
    """;
  }

  @Override
  public String caseName() {
    return "options-go-before-the-engine-that-knows-them";
  }

  @Override
  public Table prepare(Table stage, Transition transition) {
    Engine engine = transition.target().engine();
    return stage.engine().equals(engine)
        ? stage
        : stage.with(table -> TableOptionRules.removeUnknown(table, engine));
  }
}

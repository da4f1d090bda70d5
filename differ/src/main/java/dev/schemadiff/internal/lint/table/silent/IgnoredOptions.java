package dev.schemadiff.internal.lint.table.silent;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.table.Fixes;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the table options that the server has thrown away, or keeps to no effect. */
public final class IgnoredOptions implements TableCheck {
  private static final Rule RULE =
      new Rule(
          "ignored-table-option",
          Level.WARNING,
          Rule.Group.IGNORED,
          "A table option has no effect. MariaDB ignores `TABLESPACE` and `STORAGE`, `ALTER"
              + " TABLE` ignores `DATA DIRECTORY`, and only a MERGE table has a `UNION`. MySQL"
              + " replaces `ENGINE=Aria` by its default engine unless `sql_mode` has"
              + " `NO_ENGINE_SUBSTITUTION`. InnoDB shows `CHECKSUM`, `DELAY_KEY_WRITE` and"
              + " `PACK_KEYS`, but they are options of MyISAM; those are a note.",
          Example.of("CREATE TABLE logs (id INT PRIMARY KEY) TABLESPACE=archive;")
              .with("flavor", "mariadb-11.8"));

  private static final Set<TableOption> MAY_BE_THROWN_AWAY =
      Set.of(
          TableOption.TABLESPACE,
          TableOption.STORAGE,
          TableOption.DATA_DIRECTORY,
          TableOption.INDEX_DIRECTORY,
          TableOption.UNION,
          TableOption.INSERT_METHOD);
  private static final List<TableOption> OF_MYISAM =
      List.of(TableOption.CHECKSUM, TableOption.DELAY_KEY_WRITE, TableOption.PACK_KEYS);

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public void check(InspectedTable inspected) {
    inspected
        .written()
        .options()
        .forEach(
            (option, written) -> {
              if (!written.wasKept()
                  && MAY_BE_THROWN_AWAY.contains(option)
                  && !written.value().equals(option.reset())) {
                inspected.report(
                    RULE.finding(
                            inspected.subject(),
                            option.keyword()
                                + " of "
                                + inspected.subject()
                                + " is ignored by "
                                + inspected.flavor())
                        .withDetail(option.keyword())
                        .at(written.at()));
              }
            });
    inspected.written().engine().ifPresent(written -> checkEngine(written, inspected));
    if (inspected.table().engine().equals(Engine.INNODB)) {
      checkMyIsamOptions(inspected);
    }
  }

  private static void checkEngine(Located<String> written, InspectedTable inspected) {
    Engine stored = inspected.table().engine();
    Engine wanted = Engine.named(written.value()).orElse(stored);
    if (!wanted.equals(stored)) {
      inspected.report(
          RULE.finding(
                  inspected.subject(),
                  inspected.subject()
                      + " is "
                      + stored.name()
                      + ", as "
                      + inspected.flavor()
                      + " has no engine "
                      + wanted.name())
              .withDetail("ENGINE")
              .at(written.at()),
          List.of(new SetOptions(TableSettings.NONE.withEngine(stored.name()))));
    }
  }

  private static void checkMyIsamOptions(InspectedTable inspected) {
    Map<TableOption, String> resets = new EnumMap<>(TableOption.class);
    for (TableOption option : OF_MYISAM) {
      if ("1".equals(inspected.table().options().get(option))) {
        resets.put(option, option.reset());
      }
    }
    if (!resets.isEmpty()) {
      String names = resets.keySet().stream().map(TableOption::keyword).collect(joining(", "));
      inspected.report(
          RULE.finding(
                  inspected.subject(),
                  inspected.subject() + " has " + names + ", which InnoDB ignores")
              .withLevel(Level.NOTE)
              .since(
                  table ->
                      table.engine().equals(Engine.INNODB)
                          && table.options().keySet().containsAll(resets.keySet())),
          List.of(Fixes.setOptions(resets)));
    }
  }
}

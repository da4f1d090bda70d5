package dev.schemadiff.internal.lint.house;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Finds the tables whose storage engine is not on the team's list. */
final class AllowedEngines implements Inspector {
  private static final String OPTION = "allowed";
  private static final Rule RULE =
      new Rule(
          "disallowed-engine",
          Level.OFF,
          Rule.Group.HOUSE,
          "A table has a storage engine that is not allowed. The option `allowed` lists the engines"
              + " that are, and is `InnoDB` by default.",
          Example.of("CREATE TABLE visits (id INT PRIMARY KEY) ENGINE=MyISAM;")
              .with("rule.disallowed-engine.allowed", "InnoDB,MEMORY"));

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public Map<String, Consumer<String>> options(Rule rule) {
    return Map.of(OPTION, AllowedEngines::engines);
  }

  private static List<Engine> engines(String value) {
    return OptionLists.parse(value, "engine", Engine::named, Engine.knownNames());
  }

  @Override
  public void inspect(Inspection inspection) {
    List<Engine> allowed = engines(inspection.option(RULE, OPTION).orElse("InnoDB"));
    for (Named<Table> named : inspection.all(Table.class)) {
      Engine engine = named.object().engine();
      if (allowed.contains(engine)) {
        continue;
      }
      Subject table = Subject.of(named);
      Finding finding =
          RULE.finding(table, table + " has the engine " + engine.name() + ", which is not allowed")
              .withNote("allowed: " + allowed.stream().map(Engine::name).collect(joining(", ")))
              .withDetail(engine.name())
              .since(version -> version.engine().equals(engine));
      // Only a move to InnoDB keeps the rows, the indexes and the constraints.
      boolean canMove = allowed.contains(Engine.INNODB) && engine.keepsRows();
      inspection.report(
          canMove ? finding.withFix("ALTER TABLE " + named.name() + " ENGINE=InnoDB;") : finding);
    }
  }
}

package dev.schemadiff.internal.lint;

import dev.schemadiff.Level;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One schema that is being looked at, and the findings so far. */
public final class Inspection {
  private final Side side;
  private final Schema schema;
  private final Schema selected;
  private final ServerSettings server;
  private final Options options;
  private final List<Finding> findings = new ArrayList<>();

  /** {@code selected} is the part of {@code schema} that the user wants to hear about. */
  public Inspection(
      Side side, Schema schema, Schema selected, ServerSettings server, Options options) {
    this.side = side;
    this.schema = schema;
    this.selected = selected;
    this.server = server;
    this.options = options;
  }

  /** The objects to look at: all but those that are excluded, and a migration tool's own. */
  public <T extends SchemaObject> List<Named<T>> all(Class<T> type) {
    return selected.all(type);
  }

  /** The whole schema, in which to look up what an object refers to. */
  public Schema schema() {
    return schema;
  }

  /** The source, and what was noted while it was read. */
  public Side side() {
    return side;
  }

  public ServerSettings server() {
    return server;
  }

  public Flavor flavor() {
    return server.flavor();
  }

  public Options options() {
    return options;
  }

  public LocalDate today() {
    return options.todayIn(server.zone());
  }

  /** A rule need not ask this, unless it saves work. */
  public boolean isOn(Rule rule) {
    return rule.levelIn(options.lint()) != Level.OFF;
  }

  /** The value that the user has given to an option of a rule; see {@link Inspector#options}. */
  public Optional<String> option(Rule rule, String option) {
    return Optional.ofNullable(
        options.lint().ruleOptions().getOrDefault(rule.name(), Map.of()).get(option));
  }

  /** Its level, its place, ignore comments and the baseline are seen to later. */
  public void report(Finding finding) {
    findings.add(finding);
  }

  public List<Finding> findings() {
    return List.copyOf(findings);
  }
}

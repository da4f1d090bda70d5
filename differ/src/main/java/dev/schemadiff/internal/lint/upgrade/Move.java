package dev.schemadiff.internal.lint.upgrade;

import static java.util.stream.Collectors.toSet;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Identity;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.all.Mistakes;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.script.ScriptWriter;
import dev.schemadiff.internal.script.VariableOverrides;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.List;
import java.util.Set;

/** The move of a schema from the server that it was read for to another, the target. */
final class Move {
  private static final String STOPS_IN_PLACE = "an upgrade in place stops at this too";

  final Inspection inspection;
  final Flavor from;
  final Flavor to;

  /** The target has no configuration: the user's settings describe the present server. */
  final ServerSettings target;

  Move(Inspection inspection, Flavor to) {
    this.inspection = inspection;
    this.from = inspection.flavor();
    this.to = to;
    ServerSettings present = inspection.server();
    target =
        new ServerSettings(
            ServerVariables.stock(to), Collation.stock(to), present.zone(), present.names());
  }

  boolean gains(Capability capability) {
    return !from.has(capability) && to.has(capability);
  }

  boolean loses(Capability capability) {
    return from.has(capability) && !to.has(capability);
  }

  /** Whether people wrote the source, which a server may then store in other words. */
  boolean isHandWritten() {
    return !inspection.side().source().isDescription();
  }

  void report(Finding finding) {
    inspection.report(finding);
  }

  /** An error about a database, a sequence, a table or a part of one. */
  Finding refusal(Subject subject, int errorNumber, String detail, String cause) {
    return UpgradeRules.REFUSED
        .finding(subject, to + " refuses " + subject + ": " + cause)
        .withErrorNumber(errorNumber)
        .withDetail(detail);
  }

  /** The same, for what the target's model has refused. */
  Finding refusal(Rule rule, Subject subject, Refusal refusal) {
    // Such a reason starts with the name of the flavor.
    boolean namesTarget = refusal.kind() == Code.UNSUPPORTED_BY_FLAVOR;
    return rule.finding(
            subject,
            namesTarget ? subject + " is refused: " : to + " refuses " + subject + ": ",
            refusal.reason())
        .withErrorNumber(refusal.code());
  }

  /** Adds what an upgrade in place does, if the move can be made that way. */
  Finding inPlace(Finding finding, String note) {
    return from.isOfEarlierSeriesThan(to) ? finding.withNote(note) : finding;
  }

  Finding stopsInPlace(Finding finding) {
    return inPlace(finding, STOPS_IN_PLACE);
  }

  /** The mistakes that an object has only on the target, as findings of {@code rule}. */
  List<Finding> newMistakes(Rule rule, ObjectName name, SchemaObject present, SchemaObject moved) {
    Schema schema = inspection.schema();
    List<Finding> mistakes =
        Mistakes.introduced(
            new Definition<>(name, moved, schema, target, inspection.options()), null);
    if (mistakes.isEmpty()) {
      return mistakes;
    }
    Set<Identity> old =
        Mistakes.introduced(
                new Definition<>(name, present, schema, inspection.server(), inspection.options()),
                null)
            .stream()
            .map(mistake -> Identity.of(mistake, schema))
            .collect(toSet());
    return mistakes.stream()
        .filter(mistake -> !old.contains(Identity.of(mistake, schema)))
        .map(mistake -> onTarget(rule, mistake))
        .toList();
  }

  private Finding onTarget(Rule rule, Finding mistake) {
    Finding finding =
        rule.finding(mistake.subject(), "on " + to + ", ", mistake.message())
            .withErrorNumber(mistake.errorNumber())
            .withDetail((mistake.rule().name() + " " + mistake.detail()).strip());
    for (Message note : mistake.notes()) {
      finding = finding.withNote(note);
    }
    // The text that was tried may have been edited, so only its lines are those of the source.
    Location line = mistake.span() == null ? mistake.location() : mistake.span().location();
    if (line != null && rule.equals(UpgradeRules.REFUSED_PROGRAM)) {
      finding = finding.at(line);
    }
    return mistake.level() == Level.ERROR ? finding : finding.unsure();
  }

  /** Steps as a script for the present server. */
  String script(List<Step> steps) {
    return new ScriptWriter(from)
        .script(VariableOverrides.fit(steps, inspection.schema(), inspection.server().variables()));
  }

  /** Reports findings that one script mends. It is shown once, as it must be run once. */
  void reportWithFix(List<Finding> findings, String fix) {
    Finding first = findings.get(0);
    report(first.withFix(fix));
    findings.stream()
        .skip(1)
        .forEach(
            finding ->
                report(finding.withNote("the fix for ", first.subject(), " mends this too")));
  }
}

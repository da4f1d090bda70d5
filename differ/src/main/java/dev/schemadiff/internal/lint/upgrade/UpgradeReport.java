package dev.schemadiff.internal.lint.upgrade;

import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.List;
import java.util.Optional;

/**
 * Reports what would become of a schema on another server. The schema has been read for its own
 * server. Each object is written as that server would dump it, and is tried on the target's model.
 */
public final class UpgradeReport implements Inspector {
  @Override
  public List<Rule> rules() {
    return UpgradeRules.ALL;
  }

  @Override
  public void inspect(Inspection inspection) {
    Flavor target = inspection.options().lint().target();
    if (target == null) {
      return;
    }
    Move move = new Move(inspection, target);
    DatabaseReport.report(move);
    TableReport.report(move);
    ProgramReport.report(move);
    NewlyReservedNames.report(move);
    NewlyHeededClauses.report(move);
    ChangedDefaults.report(move);
  }

  /**
   * The warning for a source that does not say which server it is from. If the flavor that was
   * assumed is no older than the target, that is an error: the report would be clean, or be about a
   * downgrade, whatever the source holds.
   */
  public static Optional<Diagnostic> checkSourceFlavor(
      SchemaSource source, Flavor assumed, Options options) {
    Flavor target = options.lint().target();
    if (target == null || options.flavor() != null || source.flavor().isPresent()) {
      return Optional.empty();
    }
    String unsaid = "it does not say which server it is from, ";
    Message cure = Message.of("; name the server that it runs on today with ", SettingName.FLAVOR);
    if (assumed.vendor() == target.vendor() && !assumed.isOfEarlierSeriesThan(target)) {
      throw Messages.error(
          Code.INVALID_SETTING,
          source.name(),
          unsaid + "and the assumed " + assumed + " is no older than the target " + target,
          cure);
    }
    return Optional.of(
        Messages.warning(
            Code.ASSUMED_FLAVOR,
            source.name(),
            unsaid + "so this report is for a move from " + assumed + " to " + target,
            cure));
  }
}

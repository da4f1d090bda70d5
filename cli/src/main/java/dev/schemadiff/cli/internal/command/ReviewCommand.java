package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Review;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.report.FindingsFormat;
import dev.schemadiff.internal.report.FindingsReport;
import dev.schemadiff.model.internal.text.FlagSpelling;
import picocli.CommandLine.Model.CommandSpec;

/** {@code schemadiff review OLD NEW}. */
final class ReviewCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .customSynopsis("schemadiff review [options] OLD NEW")
        .description(
            "Reports whether a change will run, what it locks and what it loses. Between two"
                + " folders of migrations it reviews each new statement, and between any other"
                + " sources the plan.")
        .footer(
            FindingsOptions.EXIT_STATUS,
            "%nExample:",
            "  schemadiff review git:origin/main:db/migration db/migration");
    Flags.addParameter(spec, "OLD", Sources.KINDS);
    Flags.addParameter(spec, "NEW", "The same.");
    FindingsOptions.add(spec);
    CommonOptions.addComparing(spec);
  }

  @Override
  public int run(Flags flags, Console console) {
    Sources sources = new Sources(flags, console).forReview();
    FindingsFormat format = FindingsFormat.of(flags);
    SchemaDiff schemaDiff = sources.library().schemaDiffWithRules();
    Source from = sources.open(flags.parameters().get(0));
    Source to = sources.open(flags.parameters().get(1));
    Review review = schemaDiff.review(from, to);
    return FindingsOptions.print(
        FindingsReport.ofReview(review, from, to, flags, FlagSpelling.INSTANCE), format, console);
  }
}

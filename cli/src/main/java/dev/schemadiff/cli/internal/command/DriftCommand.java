package dev.schemadiff.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.Report;
import dev.schemadiff.cli.internal.report.Target;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.history.AppliedHistory;
import dev.schemadiff.flyway.internal.history.History;
import dev.schemadiff.flyway.internal.history.Replay;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** {@code schemadiff drift EXPECTED ACTUAL...}. */
final class DriftCommand implements Command {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .customSynopsis("schemadiff drift [options] EXPECTED ACTUAL...")
        .description("Reports how databases differ from the schema that is expected of them.")
        .footer(
            "%nExit status: 0 all match, 1 drift, 2 a target could not be compared.",
            "%nExample:", "  schemadiff drift schema.sql 'mysql://reader@db1/tenant_*'");
    Flags.addParameter(spec, "EXPECTED", Sources.KINDS);
    Flags.addParameters(
        spec,
        "ACTUAL",
        "The same. A * in a URL's database stands for each that matches. Default: the URL in"
            + " Flyway's configuration.");
    Flags.addValue(spec, "--targets", "FILE", "More targets, one a line.");
    Flags.addValue(spec, "--jobs", "N", "How many targets to read at once. Default: 4.");
    Flags.addValue(
        spec,
        "--format",
        "FORMAT",
        "One of " + Flags.words(Report.Format.class) + ". Default: text.");
    CommonOptions.addComparing(spec);
    Flags.addSwitch(spec, "--exit-zero", "Exit with 0 when there is drift too.");
  }

  @Override
  public int run(Flags flags, Console console) {
    Options options = CommonOptions.read(flags);
    Report.Format format =
        Flags.choice(
            Report.Format.class,
            "--format",
            flags
                .value("--format")
                .filter(word -> !word.matches("sql|gh-ost|pt-osc"))
                .orElse("text"));
    List<String> targets =
        new ArrayList<>(flags.parameters().subList(1, flags.parameters().size()));
    flags.path("--targets").ifPresent(file -> targets.addAll(lines(file)));
    Sources sources = new Sources(flags, console);
    SchemaSource expected = sources.open(flags.parameters().get(0));
    // A version after the folder says what to expect. Without one, each target's history table
    // does.
    Optional<History> history =
        expected instanceof Replay replay && replay.name().equals(replay.history().name())
            ? Optional.of(replay.history())
            : Optional.empty();
    if (targets.isEmpty()) {
      history.flatMap(found -> configuredUrl(found.settings())).ifPresent(targets::add);
    }
    if (targets.isEmpty()) {
      throw Messages.error(Code.INVALID_SETTING, "there is no target; give an ACTUAL or --targets");
    }
    Fleet fleet =
        new Fleet(
            sources,
            console,
            actual -> Target.of(Migration.of(Comparison.of(actual, expected, options), false)),
            (url, connection, actual) -> {
              if (history.isEmpty() || url.database().isEmpty()) {
                return Target.of(Migration.of(Comparison.of(actual, expected, options), false));
              }
              AppliedHistory applied =
                  AppliedHistory.read(history.get(), connection, url.database().get());
              return Target.of(Migration.of(applied.compare(actual, options), false))
                  .withMigrations(applied.findings());
            });
    Report report = new Report(expected.name(), fleet.compare(targets, flags.number("--jobs", 4)));
    report.warnings().forEach(console.err()::println);
    report.failed().stream()
        .map(Target::error)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(console.err()::println);
    // A report for a program says so itself when nothing could be compared.
    if (report.failed().size() < report.targets().size() || format != Report.Format.TEXT) {
      console.print(report.render(format, console.hasColour()));
    }
    return !report.failed().isEmpty()
        ? ExitStatus.ERROR
        : report.allMatch() || flags.has("--exit-zero") ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
  }

  private static Optional<String> configuredUrl(FlywaySettings settings) {
    return settings
        .url()
        .map(
            url ->
                url
                    + Stream.of("user", "password")
                        .flatMap(
                            key ->
                                settings.get(key).stream()
                                    .map(
                                        value ->
                                            key
                                                + "="
                                                + URLEncoder.encode(value, UTF_8)
                                                    .replace("+", "%20")))
                        .collect(joining("&", url.contains("?") ? "&" : "?", "")));
  }

  private static List<String> lines(Path file) {
    return new String(ScriptFile.of(file).bytesInFull(), UTF_8)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }
}

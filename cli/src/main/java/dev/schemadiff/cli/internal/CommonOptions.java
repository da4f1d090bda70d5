package dev.schemadiff.cli.internal;

import dev.schemadiff.Ignore;
import dev.schemadiff.PartitionMode;
import dev.schemadiff.SchemaDiff;
import java.time.DateTimeException;
import java.time.ZoneId;
import picocli.CommandLine.Model.CommandSpec;

/** The options that say how to read a schema, and what of it to compare. */
final class CommonOptions {
  private CommonOptions() {}

  static void addReading(CommandSpec spec) {
    Flags.addValue(
        spec,
        "--flavor",
        "FLAVOR",
        "The server, such as mysql-8.0 or mariadb-10.11.19. Default: what the sources show, else mysql-8.4.");
    Flags.addValue(
        spec,
        "--default-charset",
        "NAME",
        "The character set of a database for which no source gives one.");
    Flags.addValue(
        spec,
        "--default-collation",
        "NAME",
        "The collation of a database for which no source gives one.");
    Flags.addValue(
        spec,
        "--time-zone",
        "ZONE",
        "The server's time zone, for UNIX_TIMESTAMP in partition bounds. Default: UTC.");
    Flags.addSwitch(
        spec, "--lower-case-table-names", "Take table and database names in lower case.");
    Flags.addValue(spec, "--database", "NAME", "Pick one database of a source that has several.");
    Flags.addList(
        spec,
        "--include",
        "PATTERN",
        "Take only the objects that match [kind:][database.]name, with * and ? as wildcards.");
    Flags.addList(spec, "--exclude", "PATTERN", "Leave out the objects that match.");
    Flags.addSwitch(
        spec,
        "--no-self-check",
        "Print the SQL even if it does not give the schema on the model of the server.");
  }

  static void addComparing(CommandSpec spec) {
    addReading(spec);
    Flags.addList(spec, "--ignore", "WHAT", "Do not compare: " + Flags.words(Ignore.class) + ".");
    Flags.addValue(
        spec,
        "--partitions",
        "MODE",
        "One of " + Flags.words(PartitionMode.class) + ". Default: keep.");
  }

  static SchemaDiff configure(Flags flags) {
    try {
      SchemaDiff diff =
          SchemaDiff.create()
              .withLowerCaseTableNames(flags.has("--lower-case-table-names"))
              .withSelfCheck(!flags.has("--no-self-check"));
      diff = flags.value("--flavor").map(diff::withFlavor).orElse(diff);
      diff = flags.value("--default-charset").map(diff::withDefaultCharset).orElse(diff);
      diff = flags.value("--default-collation").map(diff::withDefaultCollation).orElse(diff);
      diff = flags.value("--time-zone").map(ZoneId::of).map(diff::withTimeZone).orElse(diff);
      diff = flags.value("--database").map(diff::withDatabase).orElse(diff);
      diff =
          flags
              .value("--partitions")
              .map(word -> Flags.choice(PartitionMode.class, "--partitions", word))
              .map(diff::withPartitions)
              .orElse(diff);
      for (String word : flags.list("--ignore")) {
        diff = diff.ignoring(Flags.choice(Ignore.class, "--ignore", word));
      }
      for (String pattern : flags.list("--include")) {
        diff = diff.including(pattern);
      }
      for (String pattern : flags.list("--exclude")) {
        diff = diff.excluding(pattern);
      }
      return diff;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw Console.failure(String.valueOf(e.getMessage()));
    }
  }
}

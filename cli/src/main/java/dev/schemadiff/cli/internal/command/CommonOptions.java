package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Ignore;
import dev.schemadiff.Keep;
import dev.schemadiff.PartitionMode;
import dev.schemadiff.cli.internal.connect.Connector;
import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Flags;

/** The options that say how to read a schema, and what of it to compare. */
final class CommonOptions {
  private static final String DIFFERENCES = "What counts as a difference";

  private CommonOptions() {}

  static void addReading(CommandSyntax spec) {
    addServer(spec);
    addSources(spec);
    spec.beginGroup("Connecting");
    Connector.addOptions(spec);
    spec.endGroup();
  }

  private static void addServer(CommandSyntax spec) {
    spec.beginGroup("The server that the SQL is for");
    Flags.addValue(
        spec,
        "--flavor",
        "FLAVOR",
        "The server, such as mysql-8.0 or mariadb-10.11.19. Default: what the sources show, else"
            + " mysql-8.4.");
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
        "The server's time zone, for UNIX_TIMESTAMP in partition bounds. Default: a live server's,"
            + " else UTC.");
    Flags.addValue(
        spec,
        "--today",
        "DATE",
        "The date for rolling partitions and for the rules that look ahead, such as 2030-12-31."
            + " Default: the present one.");
    Flags.addValue(
        spec,
        "--sql-mode",
        "MODES",
        "The server's sql_mode, which may be empty. Default: a live server's, else the flavor's.");
    Flags.addRepeated(
        spec,
        "--server-variable",
        "NAME=VALUE",
        "A server variable that changes what DDL means, such as sql_require_primary_key=ON. May be"
            + " repeated.");
    Flags.addValue(
        spec,
        "--definer",
        "WHO",
        "The definer of the views and stored programs that the SQL creates: keep (the default), or"
            + " current for the account that runs it.");
    Flags.addSwitch(
        spec, "--lower-case-table-names", "Take table and database names in lower case.");
    Flags.addSwitch(
        spec,
        "--no-self-check",
        "Print the SQL even if it does not give the schema on the model of the server.");
    spec.endGroup();
  }

  private static void addSources(CommandSyntax spec) {
    spec.beginGroup("What to read");
    Flags.addValue(spec, "--database", "NAME", "Pick one database of a source that has several.");
    Flags.addList(
        spec,
        "--include",
        "PATTERN",
        "Take only the objects that match [kind:][database.]name, with * and ? as wildcards.");
    Flags.addList(spec, "--exclude", "PATTERN", "Leave out the objects that match.");
    Flags.addSwitch(
        spec,
        "--tool-tables",
        "Take Flyway's history table and the work tables of gh-ost and pt-osc too.");
    Flags.addList(
        spec,
        "--profile",
        "NAME",
        "Read Flyway's settings for this Spring profile. Default: spring.profiles.active.");
    Flags.addList(
        spec,
        "--skip-migration",
        "VERSION",
        "Do not replay this Flyway migration, which changes no schema.");
    Flags.addRepeated(
        spec,
        "--stand-in",
        "VERSION=FILE",
        "Replay the DDL in FILE in place of this Flyway migration, such as one in Java. May be"
            + " repeated.");
    Flags.addValue(
        spec,
        "--encoding",
        "NAME",
        "The encoding of the files. Default: what each marks or declares, else UTF-8.");
    spec.endGroup();
  }

  /** The options that say what counts as a difference. */
  static void addDifferences(CommandSyntax spec) {
    spec.beginGroup(DIFFERENCES);
    Flags.addSwitch(
        spec,
        "--allow-empty",
        "Take a new schema with nothing in it to mean that all is to be dropped.");
    Flags.addList(spec, "--ignore", "WHAT", "Do not compare: " + Flags.words(Ignore.class) + ".");
    Flags.addList(
        spec, "--ignore-column", "[TABLE.]NAME", "Leave the columns that match as they are.");
    Flags.addList(
        spec,
        "--keep",
        "WHAT",
        "Keep these if NEW does not mention them: " + Flags.words(Keep.class) + ".");
    Flags.addSwitch(spec, "--list-kept", "List what is kept, on stderr.");
    Flags.addValue(
        spec,
        "--partitions",
        "MODE",
        "One of " + Flags.words(PartitionMode.class) + ". Default: keep.");
    spec.endGroup();
    addReading(spec);
  }

  static void addComparing(CommandSyntax spec) {
    addDifferences(spec);
    spec.beginGroup(DIFFERENCES);
    Flags.addRepeated(
        spec,
        "--rename",
        "[TABLE.]OLD=NEW",
        "A table or column is renamed, and keeps its data. May be repeated.");
    Flags.addSwitch(
        spec,
        "--entities",
        "NEW comes from JPA entities: keep all that they can work with. Default: on for a file that"
            + " schemadiff exported.");
    spec.beginGroup("Rows");
    Flags.addSwitch(spec, "--seed-rows", "Give each new table the rows that NEW inserts into it.");
    Flags.addRepeated(
        spec,
        "--backfill",
        "TABLE.COLUMN=EXPRESSION",
        "Give existing rows this value in a column that is new or becomes NOT NULL. May be"
            + " repeated.");
    spec.endGroup();
  }
}

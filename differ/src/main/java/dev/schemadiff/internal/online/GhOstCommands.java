package dev.schemadiff.internal.online;

import static dev.schemadiff.internal.online.Shell.word;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.schema.Column;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Runs gh-ost. */
final class GhOstCommands implements ToolCommands {
  private static final String ARGUMENTS =
      """
      # gh-ost takes only the user and the password from the option file. For TLS, give it --ssl.
      named_host='' named_port='' changes_replica='' previous=''
      for argument; do
        case $previous in
          --host | -host) named_host=$argument ;;
          --port | -port) named_port=$argument ;;
        esac
        case $argument in
          --host=* | -host=*) named_host=${argument#*=} ;;
          --port=* | -port=*) named_port=${argument#*=} ;;
          -*-on-replica | -*-on-replica=true) changes_replica=yes ;;
        esac
        previous=$argument
      done
      [ -n "$changes_replica" ] || set -- --allow-on-master "$@"
      """;

  private static final String TAKE_NAMED_SERVER =
      "host=${named_host:-$host} port=${named_port:-$port}\n";

  /**
   * gh-ost's makers advise to point it at a replica, where the client's statements must not run.
   */
  private static final String TAKE_NAMED_SERVER_UNLESS_REPLICA =
      """
      # A server that the arguments name is the client's too, unless it is a replica to read from.
      replication_status() (
        host=${named_host:-$host} port=${named_port:-$port}
        ask 'SHOW REPLICA STATUS' 2>/dev/null || ask 'SHOW SLAVE STATUS'
      )
      if [ -n "$named_host$named_port" ]; then
        replication=$(replication_status)
        if [ -z "$replication" ] || [ -n "$changes_replica" ]; then
          host=${named_host:-$host} port=${named_port:-$port}
        fi
      fi
      """;

  private static final String FIND_SERVER =
      """
      # gh-ost must be told where the client connects, and cannot use a Unix socket.
      find_server() {
        [ -z "$host" ] || [ -z "$port" ] || return 0
        status=$(ask status)
        host=$(printf '%s\\n' "$status" | sed -n 's/^Connection:[[:space:]]*\\(.*\\) via TCP.IP$/\\1/p')
        port=$(printf '%s\\n' "$status" | sed -n 's/^TCP port:[[:space:]]*//p')
        [ -z "$host" ] || return 0
        on_socket=$(ask 'SELECT @@hostname, @@datadir')
        port=$(ask 'SELECT @@port') host=127.0.0.1
        [ "$(ask 'SELECT @@hostname, @@datadir')" = "$on_socket" ] ||
          stop "the client's server is not at $host:$port; name it with --host and --port"
      }
      """;

  private static final String SHARE_SERVER =
      """
      find_server
      if [ -z "$changes_replica" ]; then
        read_only=$(ask 'SELECT @@read_only')
        case $read_only in
          0 | OFF) ;;
          *) stop "$host:$port is read-only; name the primary with --host and --port" ;;
        esac
        case $host in *:*) primary=[$host]:$port ;; *) primary=$host:$port ;; esac
        set -- --assume-master-host="$primary" "$@"
      fi
      """;

  /** MySQL's latin1 has characters for these bytes, and the Windows-1252 of gh-ost has none. */
  private static final List<String> UNDECODED_BYTES = List.of("81", "8D", "8F", "90", "9D");

  private final Optional<String> user;

  GhOstCommands(Optional<String> user) {
    this.user = user;
  }

  @Override
  public boolean usesClient(TableDiff diff) {
    return !undecodedBytes(diff).isEmpty();
  }

  /** To gh-ost, localhost does not mean a Unix socket. */
  @Override
  public String clientOptions() {
    return " ${host:+--protocol=tcp} ${port:+--protocol=tcp}";
  }

  @Override
  public String chooseServer(boolean usesTool, boolean usesClient) {
    if (!usesTool) {
      return ARGUMENTS + TAKE_NAMED_SERVER_UNLESS_REPLICA;
    }
    return usesClient
        ? ARGUMENTS + TAKE_NAMED_SERVER_UNLESS_REPLICA + FIND_SERVER + SHARE_SERVER
        : ARGUMENTS + TAKE_NAMED_SERVER + FIND_SERVER + "[ -n \"$named_host\" ] || find_server\n";
  }

  @Override
  public String run(TableDiff diff, String clauses) {
    List<String> undecoded = undecodedBytes(diff);
    // Text may grow too long for its type, or become equal to other text under a unique key.
    boolean recollates =
        diff.kept().stream()
            .anyMatch(
                column -> !Objects.equals(column.old().collation(), column.now().collation()));
    return (undecoded.isEmpty()
            ? ""
            : ToolCommands.refuseRows(
                    diff,
                    undecoded,
                    "could be garbled by gh-ost, for bytes that mostly mean UTF-8 stored as latin1;"
                        + " see what schemadiff check says, or use --format pt-osc")
                + "\n")
        + "gh-ost --conf=\"$DEFAULTS_FILE\" --host=\"$host\" ${port:+--port=\"$port\"}"
        + user.map(name -> " --user=" + word(name)).orElse("")
        + " \\\n  --database="
        + ToolCommands.database(diff)
        + " --table="
        + word(diff.name().name())
        + (recollates ? " --panic-on-warnings" : "")
        + " --execute \"$@\" \\\n  --alter="
        + word(clauses)
        + "\n";
  }

  /** Conditions for the latin1 values that gh-ost would garble if their rows were updated. */
  private static List<String> undecodedBytes(TableDiff diff) {
    return diff.kept().stream()
        .filter(column -> isLatin1(column.old()) && !isLatin1(column.now()))
        .filter(column -> column.old().type().members().isEmpty())
        .flatMap(
            column ->
                UNDECODED_BYTES.stream()
                    .map(
                        hex ->
                            "INSTR(CAST("
                                + quote(column.old().name())
                                + " AS BINARY), 0x"
                                + hex
                                + ")"))
        .toList();
  }

  private static boolean isLatin1(Column column) {
    return column.charset().equals(Optional.of(CharacterSet.LATIN1));
  }
}

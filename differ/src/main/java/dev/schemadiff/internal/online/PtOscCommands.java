package dev.schemadiff.internal.online;

import static dev.schemadiff.internal.online.Shell.comment;
import static dev.schemadiff.internal.online.Shell.word;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.assess.risk.ValueRanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.List;
import java.util.Optional;

/** Runs pt-online-schema-change. */
final class PtOscCommands implements ToolCommands {
  private static final String SERVER =
      """
      # A server that the arguments name is the client's server too.
      previous=''
      for argument; do
        case $previous in
          --host | -h) host=$argument ;;
          --port | -P) port=$argument ;;
          --socket | -S) socket=$argument ;;
        esac
        case $argument in
          --host=*) host=${argument#*=} ;;
          --port=*) port=${argument#*=} ;;
          --socket=*) socket=${argument#*=} ;;
          -h?*) host=${argument#-h} ;;
          -P?*) port=${argument#-P} ;;
          -S?*) socket=${argument#-S} ;;
        esac
        previous=$argument
      done
      case $host in *:*) dsn_host=[$host] ;; *) dsn_host=$host ;; esac
      """;

  private final Flavor flavor;
  private final Optional<String> user;

  PtOscCommands(Flavor flavor, Optional<String> user) {
    this.flavor = flavor;
    this.user = user;
  }

  @Override
  public void examine(TableDiff diff, OnlineVerdict verdict) {
    RecollatedUniqueIndexes indexes = new RecollatedUniqueIndexes(diff, flavor);
    if (!indexes.isEmpty() && !indexes.canBeEnforcedEarly()) {
      verdict.object(
          "it would drop the rows that a unique key's new collation makes equal, and the key cannot"
              + " be enforced beforehand on this table or server; gh-ost would stop at them");
    }
  }

  @Override
  public boolean usesClient(TableDiff diff) {
    return !new RecollatedUniqueIndexes(diff, flavor).isEmpty() || lengthCheck(diff).isPresent();
  }

  @Override
  public String chooseServer(boolean usesTool, boolean usesClient) {
    return SERVER;
  }

  @Override
  public String run(TableDiff diff, String clauses) {
    RecollatedUniqueIndexes indexes = new RecollatedUniqueIndexes(diff, flavor);
    if (indexes.isEmpty()) {
      return lengthCheck(diff).map(check -> check + "\n").orElse("") + tool(diff, clauses) + "\n";
    }
    return comment("The tool would drop the rows that a unique key's new collation makes equal.")
        + comment("So the server enforces the new key first, on columns that the copy leaves out.")
        + ("sql " + word(indexes.addColumns()) + "\n")
        + ("sql " + word(indexes.addIndexes()) + undoOnFailure(indexes.dropColumns()))
        + lengthCheck(diff).map(check -> check + " &&\n").orElse("")
        + tool(diff, indexes.dropClauses() + ",\n  " + clauses)
        + undoOnFailure(indexes.dropIndexes() + " " + indexes.dropColumns());
  }

  private static String undoOnFailure(String sql) {
    return " ||\n  { sql " + word(sql) + "; exit 1; }\n";
  }

  /**
   * A TEXT column holds 65,535 bytes, and é takes one in latin1 but two in utf8mb4. The tool cuts a
   * value that no longer fits, and goes on. Once its triggers exist, the server refuses to write
   * such a value.
   */
  private static Optional<String> lengthCheck(TableDiff diff) {
    List<String> tooLong =
        diff.kept().stream()
            .filter(column -> column.now().type().kind().family() == TypeKind.Family.TEXT)
            .filter(column -> !ValueRanges.holdsAllOf(column.now(), column.old()))
            .map(
                column ->
                    "OCTET_LENGTH(CONVERT("
                        + quote(column.old().name())
                        + " USING utf8mb4)) > "
                        + column.now().type().kind().capacity())
            .toList();
    return tooLong.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ToolCommands.refuseRows(
                diff,
                tooLong,
                "would be cut, as the text is longer in utf8mb4; choose a larger TEXT type"));
  }

  /** The server goes in the DSN, since the tool overlooks --port. */
  private String tool(TableDiff diff, String clauses) {
    return "pt-online-schema-change --execute --no-version-check --charset=utf8mb4 \"$@\" \\\n"
        + ("  --alter " + word(clauses) + " \\\n")
        + "  F=\"$DEFAULTS_FILE\"\"${host:+,h=$dsn_host}${port:+,P=$port}${socket:+,S=$socket}\""
        + user.map(name -> ",u=" + word(name.replace(",", "\\,"))).orElse("")
        + (",D=" + ToolCommands.database(diff) + ",t=" + word(diff.name().name()));
  }
}

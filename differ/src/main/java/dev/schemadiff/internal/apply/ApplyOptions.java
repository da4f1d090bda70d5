package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.frontend.RowCount;
import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.internal.settings.Settings;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the user can set about a run, beyond what shapes the plan.
 *
 * @param countSeconds the time limit of each count of rows, or empty to take none
 * @param lockSeconds the longest wait for a lock, during which other sessions may queue
 * @param maxWait for how long to try again
 * @param anyAlgorithm whether to leave out the predicted ALGORITHM and LOCK
 * @param swaps what the user says of the swaps that nothing else settles
 */
public record ApplyOptions(
    Losses losses,
    boolean allowsFlyway,
    OptionalInt countSeconds,
    int lockSeconds,
    Duration maxWait,
    boolean anyAlgorithm,
    Optional<String> expectedDigest,
    Optional<SwapState> swaps,
    Optional<HandOver> handOver) {
  public static final int DEFAULT_LOCK_SECONDS = 2;
  public static final int DEFAULT_MAX_WAIT_SECONDS = 60;

  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d{1,3})?) ?(?:([kmgt])i?)?b?");

  /** Whether a plan may discard data. */
  public enum Losses {
    ALLOWED,
    REFUSED,
    /**
     * Refused, though the project's file has {@code allow-destructive=true} outside any
     * environment. That line lets a migration be written, which somebody reviews before it runs.
     */
    ALLOWED_ONLY_IN_MIGRATIONS;

    public static Losses read(Settings settings) {
      if (settings.hasForThisRun("--allow-destructive")) {
        return ALLOWED;
      }
      return settings.has("--allow-destructive") ? ALLOWED_ONLY_IN_MIGRATIONS : REFUSED;
    }
  }

  /** Whether names have been swapped already. */
  public enum SwapState {
    PENDING,
    APPLIED
  }

  /**
   * The online tool that rebuilds the tables of more than so many bytes.
   *
   * @param arguments the user's own for the tool
   */
  public record HandOver(
      OnlineTool tool, long bytes, List<String> arguments, Map<String, String> environment) {}

  /** {@code environment} is that of an online tool. */
  public static ApplyOptions read(Settings settings, Map<String, String> environment) {
    boolean neverWaits = settings.value("--max-wait").equals(Optional.of("0"));
    return new ApplyOptions(
        Losses.read(settings),
        settings.has("--allow-flyway"),
        settings.has("--no-check")
            ? OptionalInt.empty()
            : OptionalInt.of(settings.number("--time-limit", RowCount.DEFAULT_SECONDS)),
        settings.number("--lock-wait-timeout", DEFAULT_LOCK_SECONDS),
        Duration.ofSeconds(
            neverWaits ? 0 : settings.number("--max-wait", DEFAULT_MAX_WAIT_SECONDS)),
        settings.has("--any-algorithm"),
        settings.value("--expect").map(digest -> fold(digest.strip())),
        settings.choice(SwapState.class, "--swaps"),
        handOver(settings, environment));
  }

  private static Optional<HandOver> handOver(Settings settings, Map<String, String> environment) {
    Optional<OnlineTool> tool = settings.choice(OnlineTool.class, "--with");
    Optional<String> size = settings.value("--larger-than");
    List<String> arguments = settings.list("--tool-option");
    if (tool.isEmpty() && (size.isPresent() || !arguments.isEmpty())) {
      throw Messages.error(
          Code.INVALID_SETTING,
          Message.of(
              "no online tool is named; add ",
              SettingName.WITH.with("pt-osc"),
              " or ",
              SettingName.WITH.with("gh-ost")));
    }
    return tool.map(
        chosen ->
            new HandOver(chosen, size.map(ApplyOptions::bytes).orElse(0L), arguments, environment));
  }

  /** As in the server's own options, 1G is 1024M. 1GB is 1000MB, as in the sizes of a script. */
  static long bytes(String size) {
    Matcher parts = SIZE.matcher(size);
    if (!parts.matches()) {
      throw Messages.error(
          Code.INVALID_SETTING,
          Message.of(
              SettingName.LARGER_THAN, " takes a size such as 500MB or 2G, not " + quote(size)));
    }
    int power = parts.group(2) == null ? 0 : 1 + "kmgt".indexOf(fold(parts.group(2)));
    boolean isDecimal = fold(size).matches(".*[kmgt]b");
    return (long) (Double.parseDouble(parts.group(1)) * Math.pow(isDecimal ? 1000 : 1024, power));
  }
}

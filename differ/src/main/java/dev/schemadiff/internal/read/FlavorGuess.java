package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.flavor.Capability.CHECKS;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.Vendor;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Finds a flavor for sources that name none. It is MySQL 8.4, unless that refuses them and another
 * flavor implements what was refused. A flavor that merely ignores it does not count. MySQL 5.7
 * accepts this typo only because it does not read checks, and would miss every change to one:
 *
 * <pre>CREATE TABLE item (price INT, CHECK (prise &gt; 0))</pre>
 */
final class FlavorGuess {
  private static final Message CURE = Message.of(SettingName.FLAVOR, " sets it");

  private static final Flavor DEFAULT = Flavor.parse("mysql-8.4");

  /**
   * A server to try. An index or a row that is too long in utf8mb4 may fit in latin1, the default
   * of older servers. Any server can be configured that way, so newer ones with latin1 are tried
   * before older ones.
   */
  private record Candidate(Flavor flavor, boolean inLatin1) {
    static Candidate stock(String flavor) {
      return new Candidate(Flavor.parse(flavor), false);
    }

    static Candidate latin1(String flavor) {
      return new Candidate(Flavor.parse(flavor), true);
    }

    Candidate ignoringLike(Candidate other) {
      return new Candidate(flavor.ignoringLike(other.flavor), inLatin1);
    }

    boolean isDefault() {
      return flavor.equals(DEFAULT) && !inLatin1;
    }
  }

  private static final List<Candidate> CANDIDATES =
      List.of(
          Candidate.stock("mysql-8.4"),
          Candidate.stock("mysql-8.0"),
          Candidate.stock("mysql-9"),
          Candidate.latin1("mysql-8.4"),
          Candidate.latin1("mysql-8.0"),
          Candidate.stock("mysql-5.7"),
          Candidate.stock("mariadb-11.8"),
          Candidate.latin1("mariadb-11.8"),
          Candidate.stock("mariadb-10.6"));

  /** Reads the sources for one flavor, and shows each catalog that it uses to {@code watcher}. */
  interface Reader {
    Reading read(SchemaSource.Evidence evidence, Options options, Consumer<Catalog> watcher);
  }

  /** How reading for one flavor came out. */
  private sealed interface Outcome {
    /** How many statements were run. */
    long reached();
  }

  private record Success(Reading reading) implements Outcome {
    @Override
    public long reached() {
      return Long.MAX_VALUE;
    }
  }

  private record Failure(Candidate candidate, SchemaException cause, long reached)
      implements Outcome {}

  private final Reader reader;
  private final Options options;
  private final List<Failure> failures = new ArrayList<>();

  FlavorGuess(Reader reader, Options options) {
    this.reader = reader;
    this.options = options;
  }

  /** With {@code mariaDbFirst}, the sources have shown that they are for MariaDB. */
  Reading read(boolean mariaDbFirst) {
    List<Candidate> candidates = new ArrayList<>(CANDIDATES);
    candidates.removeIf(
        candidate -> candidate.inLatin1() && !options.defaultCharset().equals(CharsetSpec.NONE));
    if (mariaDbFirst) {
      candidates.sort(
          Comparator.comparing(candidate -> candidate.flavor().vendor() != Vendor.MARIADB));
    }
    for (Candidate candidate : candidates) {
      Outcome outcome = attempt(candidate);
      if (gainsOnlyByIgnoring(candidate, outcome)) {
        continue;
      }
      if (outcome instanceof Success success) {
        return candidate.isDefault()
            ? success.reading()
            : success.reading().withWarning(whyNotDefault(candidate));
      }
      failures.add((Failure) outcome);
    }
    // The one that got furthest is the likeliest to be the one meant.
    Failure furthest =
        failures.stream()
            .reduce((best, next) -> next.reached() > best.reached() ? next : best)
            .orElseThrow();
    throw furthest.candidate().isDefault()
        ? furthest.cause()
        : Messages.followedBy(furthest.cause(), List.of(whyNotDefault(furthest.candidate())));
  }

  private Outcome attempt(Candidate candidate) {
    List<Catalog> catalogs = new CopyOnWriteArrayList<>();
    // This goes into the header of the script, which is the same whichever front end writes it.
    String origin =
        (candidate.flavor().equals(DEFAULT) ? "assumed; " : "guessed from what the sources use; ")
            + CURE.text(FlagSpelling.INSTANCE);
    Options tried =
        candidate.inLatin1()
            ? options.with(
                changed -> changed.defaultCharset = CharsetSpec.NONE.withCharset("latin1"))
            : options;
    try {
      return new Success(
          reader.read(new SchemaSource.Evidence(candidate.flavor(), origin), tried, catalogs::add));
    } catch (SchemaException e) {
      return new Failure(candidate, e, catalogs.stream().mapToLong(Catalog::progress).sum());
    }
  }

  /** Whether an earlier candidate would get as far, if it ignored what this one ignores. */
  private boolean gainsOnlyByIgnoring(Candidate candidate, Outcome outcome) {
    return failures.stream().allMatch(earlier -> earlier.reached() < outcome.reached())
        && failures.stream()
            .filter(earlier -> !earlier.candidate().flavor().equals(candidate.flavor()))
            .anyMatch(
                earlier ->
                    attempt(earlier.candidate().ignoringLike(candidate)).reached()
                        >= outcome.reached());
  }

  private Diagnostic whyNotDefault(Candidate candidate) {
    Flavor flavor = candidate.flavor();
    boolean first = failures.isEmpty() || failures.get(0).candidate().equals(candidate);
    Message why =
        first
            ? Message.of("a source has a comment or a URL for MariaDB")
            : Message.of(
                "a stock " + failures.get(0).candidate().flavor() + " refuses ",
                Messages.summary(failures.get(0).cause()));
    return Messages.note(
        Code.ASSUMED_FLAVOR,
        Messages.PROGRAM,
        "the server is taken to be "
            + flavor
            + (flavor.has(CHECKS) ? "" : ", which ignores CHECK constraints"),
        Message.of(" (", CURE, ")"),
        candidate.inLatin1()
            ? Message.of(
                " with latin1 as its default (", SettingName.DEFAULT_CHARSET, " sets that)")
            : "",
        ", as ",
        why);
  }
}

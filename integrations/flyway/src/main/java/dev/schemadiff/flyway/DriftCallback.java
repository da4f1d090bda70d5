package dev.schemadiff.flyway;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.Ignore;
import dev.schemadiff.flyway.internal.history.CallbackSpelling;
import dev.schemadiff.flyway.internal.history.OlderFlyway;
import dev.schemadiff.flyway.internal.history.RunningFlyway;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;
import org.jspecify.annotations.Nullable;

/**
 * Fails {@code migrate}, before anything is applied, if the database differs from what its applied
 * migrations give. An instance is immutable.
 *
 * <pre>{@code
 * Flyway.configure().dataSource(source).callbacks(new DriftCallback()).load().migrate();
 * }</pre>
 *
 * <p>It works with Flyway 9 to 13. Spring Boot gives every bean of type {@code Callback} to Flyway:
 *
 * <pre>
 * &#64;Bean
 * Callback driftCallback() {
 *   return new DriftCallback();
 * }
 * </pre>
 */
public final class DriftCallback implements Callback {
  static {
    OlderFlyway.defineCallbackEvent();
  }

  private final Options options;
  private final List<String> skipped;

  /** For each version, the location of its file. */
  private final Map<String, String> standIns;

  /** A callback that compares everything. */
  public DriftCallback() {
    this(new Options.Builder().build(), List.of(), Map.of());
  }

  private DriftCallback(Options options, List<String> skipped, Map<String, String> standIns) {
    this.options = options;
    this.skipped = skipped;
    this.standIns = standIns;
  }

  /** Leaves an attribute out of the comparison. */
  public DriftCallback ignoring(Ignore attribute) {
    return new DriftCallback(
        options.with(changed -> changed.ignored.add(attribute)), skipped, standIns);
  }

  /**
   * Leaves out the objects that match {@code [kind:][database.]name}, with {@code *} and {@code ?}
   * as wildcards.
   */
  public DriftCallback excluding(String pattern) {
    return new DriftCallback(
        options.with(changed -> changed.excluded.add(NamePattern.parse(pattern))),
        skipped,
        standIns);
  }

  /** Says that the migration of this version, which cannot be replayed, changes no schema. */
  public DriftCallback skipping(String version) {
    return new DriftCallback(
        options, Stream.concat(skipped.stream(), Stream.of(version)).toList(), standIns);
  }

  /**
   * Replays a file of DDL in place of the migration of this version, which cannot be replayed. A
   * repeatable migration is named by its description.
   *
   * @param location the file, written as Flyway writes locations: {@code
   *     classpath:db/stand-ins/V7.sql} or {@code filesystem:db/V7.sql}. Without a prefix it is on
   *     the class path.
   */
  public DriftCallback standingIn(String version, String location) {
    Map<String, String> all = new LinkedHashMap<>(standIns);
    all.put(version, location);
    return new DriftCallback(options, skipped, all);
  }

  @Override
  public boolean supports(Event event, @Nullable Context context) {
    return event == Event.BEFORE_MIGRATE;
  }

  @Override
  public boolean canHandleInTransaction(Event event, Context context) {
    return true;
  }

  @Override
  public void handle(Event event, Context context) {
    try {
      List<String> drift =
          RunningFlyway.drift(
              context.getConfiguration(), context.getConnection(), options, skipped, standIns);
      if (!drift.isEmpty()) {
        throw new FlywayException(
            "The database has drifted from its applied migrations:\n"
                + drift.stream().map(Quoting::oneLine).collect(joining("\n")));
      }
    } catch (SchemaException e) {
      throw new FlywayException(
          "The database could not be checked for drift:\n" + CallbackSpelling.INSTANCE.text(e), e);
    }
  }

  @Override
  public String getCallbackName() {
    return "schemadiff";
  }
}

package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.text.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A stored procedure or function.
 *
 * @param result a function's return type, as a column
 */
public record Routine(
    ObjectKind kind,
    String name,
    @Nullable String definer,
    boolean aggregate,
    Body parameters,
    @Nullable Column result,
    boolean deterministic,
    Traits traits,
    Body body,
    Origin origin)
    implements Program {
  /** What a routine says of its use of data. */
  public enum Access {
    CONTAINS_SQL,
    NO_SQL,
    READS_SQL_DATA,
    MODIFIES_SQL_DATA
  }

  /** The characteristics that ALTER can change. */
  public record Traits(Access access, boolean invoker, @Nullable String comment) {
    public static final Traits DEFAULT = new Traits(Access.CONTAINS_SQL, false, null);
  }

  @Override
  public SqlText text() {
    return body.text();
  }

  @Override
  public Routine withDefiner(@Nullable String other) {
    return new Routine(
        kind, name, other, aggregate, parameters, result, deterministic, traits, body, origin);
  }

  public Routine withResult(@Nullable Column other) {
    return new Routine(
        kind, name, definer, aggregate, parameters, other, deterministic, traits, body, origin);
  }

  public Routine withTraits(Traits other) {
    return new Routine(
        kind, name, definer, aggregate, parameters, result, deterministic, other, body, origin);
  }
}

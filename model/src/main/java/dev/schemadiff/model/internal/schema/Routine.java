package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.text.Origin;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A stored procedure or function. A library or package is held as one too, without parameters.
 *
 * @param result a function's return type, as a column
 * @param resultText a return type that is kept as written instead, such as {@code TYPE OF t.c}
 * @param databaseCollation the database's default when the routine was created, if a parameter or
 *     variable has taken it
 */
public record Routine(
    ObjectKind kind,
    String name,
    @Nullable String definer,
    boolean aggregate,
    Body parameters,
    @Nullable Column result,
    @Nullable Body resultText,
    boolean deterministic,
    Characteristics characteristics,
    Body body,
    @Nullable Collation databaseCollation,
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
  public record Characteristics(Access access, boolean invoker, @Nullable String comment) {
    public static final Characteristics DEFAULT =
        new Characteristics(Access.CONTAINS_SQL, false, null);
  }

  @Override
  public SqlText text() {
    return body.text();
  }

  @Override
  public Optional<String> unmodelled() {
    if (!isInSql()) {
      return Optional.of("it is not written in SQL");
    }
    return kind.isPackage()
        ? Optional.of("schemadiff does not look into packages")
        : Program.super.unmodelled();
  }

  /**
   * The body of a routine in another language starts with its LANGUAGE clause. In SQL, that word
   * can only be a label.
   */
  public boolean isInSql() {
    return !body.words().get(0).equals("LANGUAGE") || body.words().get(1).equals(":");
  }

  @Override
  public Routine withDefiner(@Nullable String other) {
    return with(routine -> routine.definer = other);
  }

  public Routine with(Consumer<Builder> change) {
    Builder copy = new Builder(this);
    change.accept(copy);
    return new Routine(
        kind,
        name,
        copy.definer,
        aggregate,
        parameters,
        copy.result,
        copy.resultText,
        deterministic,
        copy.characteristics,
        copy.body,
        copy.databaseCollation,
        origin);
  }

  /** The parts of a routine that {@link #with} can change. */
  public static final class Builder {
    public @Nullable String definer;
    public @Nullable Column result;
    public @Nullable Body resultText;
    public Characteristics characteristics;
    public Body body;
    public @Nullable Collation databaseCollation;

    private Builder(Routine routine) {
      definer = routine.definer;
      result = routine.result;
      resultText = routine.resultText;
      characteristics = routine.characteristics;
      body = routine.body;
      databaseCollation = routine.databaseCollation;
    }
  }
}

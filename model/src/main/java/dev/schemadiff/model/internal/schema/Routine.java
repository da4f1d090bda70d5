package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.text.Origin;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stored procedure or function, or a library or package of them, which has no parameters.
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
    public static final Characteristics DEFAULT = new Characteristics(Access.CONTAINS_SQL, false, null);
  }

  @Override
  public SqlText text() {
    return body.text();
  }

  @Override
  public Routine withDefiner(@Nullable String other) {
    return new Routine(
        kind,
        name,
        other,
        aggregate,
        parameters,
        result,
        resultText,
        deterministic,
        characteristics,
        body,
        databaseCollation,
        origin);
  }

  public Routine withResult(@Nullable Column other) {
    return new Routine(
        kind,
        name,
        definer,
        aggregate,
        parameters,
        other,
        resultText,
        deterministic,
        characteristics,
        body,
        databaseCollation,
        origin);
  }

  public Routine withCharacteristics(Characteristics other) {
    return new Routine(
        kind,
        name,
        definer,
        aggregate,
        parameters,
        result,
        resultText,
        deterministic,
        other,
        body,
        databaseCollation,
        origin);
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

  /** The body of one in another language starts with its LANGUAGE clause. */
  public boolean isInSql() {
    return !body.words().get(0).equals("LANGUAGE") || body.words().get(1).equals(":");
  }

  public Routine withResultText(@Nullable Body other) {
    return new Routine(
        kind,
        name,
        definer,
        aggregate,
        parameters,
        result,
        other,
        deterministic,
        characteristics,
        body,
        databaseCollation,
        origin);
  }

  public Routine withBody(Body other) {
    return new Routine(
        kind,
        name,
        definer,
        aggregate,
        parameters,
        result,
        resultText,
        deterministic,
        characteristics,
        other,
        databaseCollation,
        origin);
  }

  public Routine withDatabaseCollation(@Nullable Collation other) {
    return new Routine(
        kind,
        name,
        definer,
        aggregate,
        parameters,
        result,
        resultText,
        deterministic,
        characteristics,
        body,
        other,
        origin);
  }
}

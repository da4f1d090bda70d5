package dev.schemadiff.flyway.internal.history;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Optional;

/**
 * Where nothing names the default database, {@code ${flyway:defaultSchema}} gets a name of ours. It
 * does no harm before a table's name or in a guard, but may be left in a comment or a routine.
 */
final class UnnamedDatabase {
  static final String NAME = "flyway_default_schema";

  private UnnamedDatabase() {}

  /** A warning if the name has been left in the schema. */
  static Optional<Diagnostic> warning(Schema schema) {
    return schema.all(SchemaObject.class).stream()
        .map(named -> named.object())
        .filter(UnnamedDatabase::isLeftIn)
        .findFirst()
        .map(
            object ->
                object
                    .origin()
                    .location()
                    .warning(
                        Code.ASSUMED_DATABASE,
                        object.key()
                            + " holds the name of Flyway's database, which is not known and is"
                            + " taken to be "
                            + NAME
                            + "; ",
                        SettingName.DATABASE,
                        " sets it"));
  }

  /** A view is compared without the database of its tables. Other objects show all their parts. */
  private static boolean isLeftIn(SchemaObject object) {
    return object instanceof View view
        ? view.text().tokenList().stream()
            .anyMatch(token -> token.kind() == TokenKind.STRING && token.value().contains(NAME))
        : object.toString().contains(NAME);
  }
}

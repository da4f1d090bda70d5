package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.TableNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The trouble with table names that differ only in letter case, as {@code Song} and {@code song}.
 */
final class LetterCase {
  private LetterCase() {}

  /**
   * Warns of each table that would be dropped for one that differs only in case. On a live server
   * that would lose rows by what is nearly always a mistake, so there it is an error.
   */
  static void checkDrops(
      Schema old, Schema target, boolean oldIsLive, Consumer<Diagnostic> warnings) {
    Map<String, Named<Table>> dropped = new HashMap<>();
    old.all(Table.class).stream()
        .filter(table -> target.table(table.name()).isEmpty())
        .forEach(table -> dropped.put(fold(table.name().toString()), table));
    for (Named<Table> table :
        dropped.isEmpty() ? List.<Named<Table>>of() : target.all(Table.class)) {
      Named<Table> namesake = dropped.get(fold(table.name().toString()));
      if (namesake != null && old.table(table.name()).isEmpty()) {
        Message message =
            Message.of(
                "table "
                    + table.name()
                    + " differs from "
                    + namesake.name()
                    + " only in letter case, so that one would be dropped; pass ",
                SettingName.LOWER_CASE_TABLE_NAMES,
                " if they are one table, or rename it with the comment"
                    + " -- @renamed from="
                    + quote(namesake.object().name()));
        Location location = table.object().origin().location();
        if (oldIsLive) {
          throw location.error(Code.LETTER_CASE, message);
        }
        warnings.accept(location.warning(Code.LETTER_CASE, message));
      }
    }
  }

  /** A view or program is created as it is written, and the server would not find such a table. */
  static void checkPrograms(
      Schema old, Schema target, TableNames names, Consumer<Diagnostic> warnings) {
    for (Named<Program> named :
        names.spellings().isEmpty() ? List.<Named<Program>>of() : target.all(Program.class)) {
      Program program = named.object();
      if (!old.find(program.kind(), named.name()).equals(Optional.of(program))) {
        program.text().tokenList().stream()
            .filter(Token::isName)
            .map(Token::value)
            .filter(
                word ->
                    names.spellings().containsKey(fold(word)) && !names.stored(word).equals(word))
            .findFirst()
            .ifPresent(
                word ->
                    warnings.accept(
                        program
                            .origin()
                            .location()
                            .warning(
                                Code.LETTER_CASE,
                                program.key()
                                    + " says "
                                    + quote(word)
                                    + "; if that is the table, spell it "
                                    + quote(names.stored(word))
                                    + " as the server does")));
      }
    }
  }
}

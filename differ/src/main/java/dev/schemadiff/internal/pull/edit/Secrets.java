package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps passwords out of the files and out of the patch. */
public final class Secrets {
  /** A column or a comment may well have the word "password", so that alone is not enough. */
  private static final Pattern SIGN =
      Pattern.compile(
          "(?i)\\bIDENTIFIED\\s+(?:BY|WITH|VIA)\\b|://[^\\s:/@']*:[^\\s']+@|\\bPWD=|['\";&]PASSWORD="
              + "|\\b(?:MASTER|SOURCE)_PASSWORD\\b|\\bSET\\s+PASSWORD\\s+FOR\\b"
              + "|\\b(?:CONNECTION|OPTIONS|OPTION_LIST)\\b.*PASSWORD|^\\s*(?:SET\\s+)?PASSWORD\\s*[='\"]");

  private Secrets() {}

  /** A line with asterisks for any password in it. */
  public static String mask(String line) {
    return SIGN.matcher(line).find() ? Passwords.mask(line) : line;
  }

  /** Throws if an object would bring a password into the files that they do not have already. */
  static void requireNoneIsAdded(Mismatch mismatch) {
    if (!linesWithPasswords(mismatch.before()).containsAll(linesWithPasswords(mismatch.after()))) {
      throw Messages.error(
          Code.CANNOT_WRITE,
          Messages.PROGRAM,
          mismatch.subject() + " holds a password, which is never written; leave it out with ",
          SettingName.EXCLUDE.with(mismatch.name().name()));
    }
  }

  private static List<String> linesWithPasswords(@Nullable SchemaObject object) {
    if (object instanceof Table table) {
      return Stream.concat(
              Stream.ofNullable(table.options().get(TableOption.CONNECTION)),
              table.engineOptions().values().stream().map(option -> option.written().value()))
          .filter(value -> !Passwords.mask(value).equals(value))
          .toList();
    }
    return object instanceof Program program
        ? Stream.of(program.text().text().split(";", -1))
            .map(statement -> statement.strip().replaceAll("\\s+", " "))
            .filter(Secrets::statesPassword)
            .toList()
        : List.of();
  }

  /** {@code SET password = ''} in a body sets a column or variable. */
  private static boolean statesPassword(String statement) {
    return !fold(statement).matches("(set )?password ?=.*") && !mask(statement).equals(statement);
  }
}

package dev.schemadiff.model.internal.parse;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Finds the tables that a statement on rows may write. It reads no more than that takes, and
 * refuses nothing, as such statements are otherwise passed over.
 */
public final class RowTargets {
  private static final Set<String> MODIFIERS =
      Set.of(
          "LOW_PRIORITY", "HIGH_PRIORITY", "DELAYED", "QUICK", "IGNORE", "INTO", "FROM", "TABLE");

  /** What a statement does to the rows of a table. */
  public enum Effect {
    INSERTS,
    LOADS,
    /** It may change or delete some. Each name before SET or WHERE is taken for such a table. */
    CHANGES,
    EMPTIES
  }

  /** A table as it is written, and what happens to it. */
  public record Target(ObjectName table, Effect effect) {}

  private RowTargets() {}

  /** No tokens if the text starts or ends inside a version comment. */
  public static List<Token> tokensOf(SqlText statement) {
    try {
      return statement.tokenList();
    } catch (Refusal unreadable) {
      return List.of();
    }
  }

  public static List<Target> of(List<Token> tokens) {
    if (tokens.size() < 2) {
      return List.of();
    }
    String verb = tokens.get(0).key();
    int at = verb.equals("LOAD") ? indexOfInto(tokens) : 1;
    while (at < tokens.size() && MODIFIERS.contains(tokens.get(at).key())) {
      at++;
    }
    if (at == tokens.size() || !tokens.get(at).isWordOrName()) {
      return List.of();
    }
    ObjectName first = name(tokens, at);
    return switch (verb) {
      case "INSERT", "REPLACE" -> List.of(new Target(first, Effect.INSERTS));
      case "LOAD" -> List.of(new Target(first, Effect.LOADS));
      default ->
          at + length(first) == tokens.size()
              ? List.of(new Target(first, Effect.EMPTIES))
              : changed(tokens, at);
    };
  }

  private static int indexOfInto(List<Token> tokens) {
    int at = 0;
    while (at < tokens.size() && !tokens.get(at).is("INTO")) {
      at++;
    }
    return at;
  }

  private static List<Target> changed(List<Token> tokens, int from) {
    List<Target> targets = new ArrayList<>();
    int at = from;
    while (at < tokens.size() && !tokens.get(at).is("SET") && !tokens.get(at).is("WHERE")) {
      ObjectName name = name(tokens, at);
      if (tokens.get(at).isName()) {
        targets.add(new Target(name, Effect.CHANGES));
      }
      at += length(name);
    }
    return targets;
  }

  private static ObjectName name(List<Token> tokens, int at) {
    return at + 2 < tokens.size() && tokens.get(at + 1).is(".")
        ? new ObjectName(tokens.get(at).value(), tokens.get(at + 2).value())
        : ObjectName.of(tokens.get(at).value());
  }

  private static int length(ObjectName name) {
    return name.database() == null ? 1 : 3;
  }
}

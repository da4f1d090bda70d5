package dev.schemadiff.model.internal.query.syntax;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.ReservedWords;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
import dev.schemadiff.model.internal.query.syntax.Tree.RoutineUse;
import dev.schemadiff.model.internal.query.syntax.Tree.TableRef;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The state that the parsers of one statement share, and the reading of names. */
final class Parsing {
  final Tokens in;

  /** The variables of the stored program that are in scope, in lower case. */
  final Set<String> variables;

  /** The mistakes after which parsing could go on. */
  final List<QueryMistake> mistakes = new ArrayList<>();

  final List<RoutineUse> routines = new ArrayList<>();

  /** A view has no variables and no INTO. */
  final boolean isView;

  Parsing(Tokens in, Set<String> variables, boolean isView) {
    this.isView = isView;
    this.in = in;
    this.variables = variables;
  }

  /** Whether the token is a word that this flavor takes as a name only in quotes. */
  boolean isReserved(Token token) {
    return token.kind() == TokenKind.WORD && ReservedWords.contains(in.flavor(), token.key());
  }

  boolean atName() {
    return in.peek().isWordOrName() && !isReserved(in.peek());
  }

  /** A name of any length. Beside a dot, it may be a reserved word. */
  String name() {
    boolean isQualified = in.peek(-1).is(".") || in.peek(1).is(".");
    if (!in.peek().isWordOrName() || (!atName() && !isQualified)) {
      throw in.expected("a name");
    }
    return in.next().value();
  }

  /** A name with its qualifiers. Its last part may be a star. */
  Name qualifiedName() {
    int start = in.position();
    List<String> parts = new ArrayList<>();
    do {
      parts.add(in.at("*") && !parts.isEmpty() ? in.next().value() : name());
    } while (in.accept("."));
    String last = parts.remove(parts.size() - 1);
    return new Name(List.copyOf(parts), last, in.since(start));
  }

  ObjectName objectName() {
    String first = name();
    return in.accept(".") ? new ObjectName(first, name()) : ObjectName.of(first);
  }

  /** A table without an alias. */
  TableRef table() {
    int start = in.position();
    ObjectName name = objectName();
    return new TableRef(in.since(start), name, null);
  }

  /** The names in the bracket ahead, or none if there is no bracket. */
  List<String> namesInBrackets() {
    return in.at("(") ? in.bracketedList(unused -> name()) : List.of();
  }

  /** Notes a mistake unless the flavor has the syntax that was read since {@code start}. */
  void require(Capability capability, int start) {
    require(capability, in.since(start), null);
  }

  void require(Capability capability, Span at, @Nullable String advice) {
    if (!in.flavor().has(capability)) {
      mistakes.add(QueryMistake.syntax(at, capability.lackedBy(in.flavor())).advising(advice));
    }
  }

  /** Takes the words if they are ahead, and notes a mistake unless the flavor has them. */
  boolean accept(Capability capability, String... words) {
    int start = in.position();
    boolean found = in.accept(words);
    if (found) {
      require(capability, start);
    }
    return found;
  }

  /** Takes any number of these words, in any order. */
  void skipAll(String... words) {
    while (in.atAny(words)) {
      in.next();
    }
  }
}

package dev.schemadiff.model.internal.replay;

import dev.schemadiff.model.internal.replay.ExecutionPaths.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A running BEGIN … END, loop or routine: what it declares, and the paths that jump to its end. */
final class Block {

  /** Which variables and handlers of the enclosing blocks a block can see. */
  enum Kind {
    PLAIN,
    /** A prepared statement sees no variables, but its errors reach the enclosing handlers. */
    WITHOUT_VARIABLES,
    /** A handler's statement is not covered by the handlers of the block that declares it. */
    HANDLER,
    /** A routine sees no outer variables. Its enclosing block is its caller's. */
    ROUTINE
  }

  /** A path that leaves a routine with an error, for a handler of a caller. */
  record Failure(Condition condition, List<Path> paths) {}

  final @Nullable Block outer;
  final Kind kind;
  final @Nullable String label;
  final int depth;
  final Map<String, Local> variables = new HashMap<>();
  final Map<String, Cursors.Declared> cursors = new HashMap<>();

  /** The error number or SQL state of each declared condition, by its name in upper case. */
  final Map<String, String> conditions = new HashMap<>();

  final List<Handlers.Declared> handlers = new ArrayList<>();
  final List<Path> leaving = new ArrayList<>();
  final List<Path> iterating = new ArrayList<>();
  final List<Failure> failures = new ArrayList<>();

  /** In a handler's block, the condition that has activated the handler. */
  @Nullable Condition handled;

  Block(@Nullable Block outer, Kind kind, @Nullable String label) {
    this.outer = outer;
    this.kind = kind;
    this.label = label;
    depth = outer == null ? 0 : outer.depth + (hidesOuterNames() ? 1 : 0);
  }

  /** What a statement outside any routine runs in. */
  static Block script() {
    return new Block(null, Kind.WITHOUT_VARIABLES, null);
  }

  Block withoutVariables() {
    return new Block(this, Kind.WITHOUT_VARIABLES, null);
  }

  Local declare(String name, int position, Local.Type type) {
    Local local = new Local(name, depth, position, type);
    variables.put(name, local);
    return local;
  }

  Optional<Local> variable(String name) {
    return find(block -> block.variables.get(name));
  }

  /** The first answer of this block and the enclosing ones in its routine. */
  <T> Optional<T> find(Function<Block, @Nullable T> question) {
    T answer = question.apply(this);
    return answer != null || outer == null || hidesOuterNames()
        ? Optional.ofNullable(answer)
        : outer.find(question);
  }

  private boolean hidesOuterNames() {
    return kind == Kind.ROUTINE || kind == Kind.WITHOUT_VARIABLES;
  }
}

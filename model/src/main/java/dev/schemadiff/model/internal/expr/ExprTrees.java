package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.text.Names.fold;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Walks over an expression's tree. {@code a + b + c + ...} is a tree as deep as the sum is long, so
 * these keep their own stack, and run on any thread.
 */
final class ExprTrees {
  private ExprTrees() {}

  /** A node whose children are being worked on, and their results so far. */
  private record Visit<T>(Expr node, List<T> results) {}

  /** Works out a result for each node from those of its children, from left to right. */
  static <T> T fold(Expr root, BiFunction<Expr, List<T>, T> combine) {
    if (root.children().isEmpty()) {
      return combine.apply(root, List.of());
    }
    Deque<Visit<T>> parents = new ArrayDeque<>();
    Visit<T> visit = new Visit<>(root, new ArrayList<>());
    while (true) {
      List<Expr> children = visit.node().children();
      if (visit.results().size() < children.size()) {
        parents.push(visit);
        visit = new Visit<>(children.get(visit.results().size()), new ArrayList<>());
        continue;
      }
      T result = combine.apply(visit.node(), visit.results());
      if (parents.isEmpty()) {
        return result;
      }
      visit = parents.pop();
      visit.results().add(result);
    }
  }

  /** Every node, each before its children, from left to right. */
  static List<Expr> nodes(Expr root) {
    List<Expr> nodes = new ArrayList<>();
    Deque<Expr> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Expr node = pending.pop();
      nodes.add(node);
      List<Expr> children = node.children();
      for (int i = children.size() - 1; i >= 0; i--) {
        pending.push(children.get(i));
      }
    }
    return nodes;
  }

  /** The number of nodes on the longest way down from the root. */
  static int depth(Expr root) {
    return fold(root, (node, below) -> 1 + (below.isEmpty() ? 0 : Collections.max(below)));
  }

  static boolean equal(Expr left, @Nullable Object other) {
    if (!(other instanceof Expr right) || !isSameNode(left, right)) {
      return false;
    }
    Deque<Expr> lefts = new ArrayDeque<>(left.children());
    Deque<Expr> rights = new ArrayDeque<>(right.children());
    while (!lefts.isEmpty()) {
      Expr one = lefts.remove();
      Expr another = rights.remove();
      if (!isSameNode(one, another)) {
        return false;
      }
      lefts.addAll(one.children());
      rights.addAll(another.children());
    }
    return true;
  }

  static int hash(Expr root) {
    int hash = 0;
    for (Expr node : nodes(root)) {
      hash = 31 * hash + label(node).hashCode();
    }
    return hash;
  }

  private static boolean isSameNode(Expr left, Expr right) {
    return left.getClass() == right.getClass()
        && left.children().size() == right.children().size()
        && label(left).equals(label(right));
  }

  /** All that a node holds, other than its children. */
  private static Object label(Expr node) {
    if (node instanceof Expr.Operation operation) {
      return operation.operator();
    }
    if (node instanceof Expr.Call call) {
      return call.name();
    }
    if (node instanceof Expr.RoutineCall call) {
      return call.name();
    }
    return node instanceof Expr.Phrase ? "" : node;
  }
}

package dev.schemadiff.internal.lint.mistake;

import static dev.schemadiff.model.internal.text.Names.fold;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The names that are in scope at one place in a stored program. */
public final class Declared {
  static final Declared NOTHING = new Declared(List.of());

  /** The innermost comes last. */
  private final List<Declaration> declarations;

  private Declared(List<Declaration> declarations) {
    this.declarations = declarations;
  }

  Declared and(List<Declaration> more) {
    List<Declaration> all = new ArrayList<>(declarations);
    all.addAll(more);
    return new Declared(all);
  }

  /** What a handler sees. It cannot LEAVE or ITERATE a statement that is outside it. */
  Declared withoutLabels() {
    List<Declaration> all = new ArrayList<>(declarations);
    all.removeIf(
        each ->
            each.kind() == Declaration.Kind.BLOCK_LABEL
                || each.kind() == Declaration.Kind.LOOP_LABEL);
    return new Declared(all);
  }

  public Optional<Declaration> find(Declaration.Kind kind, String name) {
    String folded = fold(name);
    for (int i = declarations.size() - 1; i >= 0; i--) {
      Declaration each = declarations.get(i);
      if (each.kind() == kind && each.name().value().equals(folded)) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  public boolean has(Declaration.Kind kind, String name) {
    return find(kind, name).isPresent();
  }

  /** The names of one kind, in lower case. */
  public Set<String> names(Declaration.Kind kind) {
    Set<String> names = new LinkedHashSet<>();
    for (Declaration each : declarations) {
      if (each.kind() == kind) {
        names.add(each.name().value());
      }
    }
    return names;
  }
}

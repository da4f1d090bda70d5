package dev.schemadiff.internal.pull.edit;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.pull.outline.Blocks;
import dev.schemadiff.internal.pull.outline.FileEdits;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves a view behind the tables, views and functions that it has come to need. schemadiff reads a
 * file in any order, but a server refuses a view on what does not exist yet (error 1146).
 */
public final class ViewOrder {
  private ViewOrder() {}

  /** Moves a view only if it, or what it needs, is among {@code touched}, to which it is added. */
  public static void restore(Workspace workspace, Set<Subject> touched) {
    for (Named<View> view : workspace.comparison.fresh().all(View.class)) {
      Subject subject = new Subject(ObjectKind.VIEW, view.name());
      List<Written> own = workspace.outline.defining(ObjectKind.VIEW, view.name());
      if (own.isEmpty()) {
        continue;
      }
      needs(view, workspace.comparison.fresh())
          .filter(needed -> touched.contains(subject) || touched.contains(needed))
          .flatMap(needed -> firstCreation(workspace, needed).stream())
          .filter(needed -> needed.follows(own.get(0)))
          .max(Comparator.comparingInt(Written::index))
          .map(Blocks::last)
          .filter(last -> canMove(own.get(0), last))
          .ifPresent(
              last -> {
                move(own.get(0), last, workspace.edits.of(last));
                touched.add(subject);
              });
    }
  }

  private static Stream<Subject> needs(Named<View> view, Schema schema) {
    String database = view.name().database();
    Stream<Subject> relations =
        view.object().query().reads().stream()
            .map(name -> name.in(database))
            .map(
                name ->
                    new Subject(
                        schema.table(name).isPresent() ? ObjectKind.TABLE : ObjectKind.VIEW, name));
    List<Token> tokens = view.object().text().tokenList();
    Stream<Subject> calls =
        IntStream.range(1, tokens.size())
            .filter(i -> tokens.get(i).is("("))
            .mapToObj(
                i ->
                    new Subject(
                        ObjectKind.FUNCTION, new ObjectName(database, tokens.get(i - 1).value())));
    return Stream.concat(relations, calls);
  }

  /** In a dump, this is the stand-in. */
  private static Optional<Written> firstCreation(Workspace workspace, Subject subject) {
    return workspace.outline.about(subject.kind(), subject.name()).stream()
        .filter(one -> one.is(Role.CREATE))
        .findFirst();
  }

  private static boolean canMove(Written view, Written last) {
    return Blocks.settingsAround(view).isEmpty()
        && view.session().delimiter().equals(last.session().delimiter())
        && Objects.equals(view.session().database(), last.session().database());
  }

  private static void move(Written view, Written last, FileEdits edits) {
    List<Written> block =
        view.outline().statements().subList(Blocks.first(view).index(), view.index() + 1);
    block.forEach(edits::remove);
    edits.insertAfter(last, block.stream().map(FileEdits::withComments).collect(joining()));
  }
}

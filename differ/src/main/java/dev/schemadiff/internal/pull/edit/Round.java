package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.table.Precision;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One round of edits. What changes the meaning of other statements gets a round to itself: first
 * the rename hints, then the databases' defaults, and a view waits for what it reads.
 */
public final class Round {
  private final Workspace workspace;
  private final Function<Subject, Precision> precisions;
  private final Map<Subject, Precision> edited = new LinkedHashMap<>();

  /** {@code precisions} gives the finest that is still worth trying for an object. */
  public Round(Workspace workspace, Function<Subject, Precision> precisions) {
    this.workspace = workspace;
    this.precisions = precisions;
  }

  /** Whether a comparison shows nothing left to do, given its mismatches. */
  public static boolean isDone(Comparison comparison, List<Mismatch> mismatches) {
    boolean renamesNothing =
        comparison.renames().tables().isEmpty() && comparison.renames().columns().isEmpty();
    return mismatches.isEmpty() && renamesNothing && DatabaseEditor.agree(comparison);
  }

  /** The objects that have been added, edited or removed, each with the precision of that. */
  public Map<Subject, Precision> edited() {
    return Collections.unmodifiableMap(edited);
  }

  public void run(List<Mismatch> mismatches) {
    mismatches.forEach(Secrets::requireNoneIsAdded);
    DatabaseEditor databases = new DatabaseEditor(workspace);
    PendingHints.remove(workspace);
    if (workspace.edits.isEmpty()) {
      PendingHints.removeUnfitWindows(workspace, mismatches);
    }
    if (workspace.edits.isEmpty()) {
      databases.declare();
    }
    if (workspace.edits.isEmpty()) {
      editObjects(withoutWaitingViews(mismatches));
      databases.removeDropped();
    }
  }

  /** A view with {@code *} may differ only because its table does. */
  private static List<Mismatch> withoutWaitingViews(List<Mismatch> mismatches) {
    Set<ObjectName> changing =
        mismatches.stream()
            .filter(one -> one.kind().isRelation())
            .map(Mismatch::name)
            .collect(Collectors.toSet());
    List<Mismatch> ready = mismatches.stream().filter(one -> !waits(one, changing)).toList();
    return ready.isEmpty() ? mismatches : ready;
  }

  private static boolean waits(Mismatch mismatch, Set<ObjectName> changing) {
    return mismatch.before() != null
        && mismatch.after() instanceof View view
        && view.query().mentions().stream()
            .map(name -> name.in(mismatch.name().database()))
            .anyMatch(name -> changing.contains(name) && !name.equals(mismatch.name()));
  }

  private void editObjects(List<Mismatch> mismatches) {
    Layout layout = new Layout(workspace);
    ObjectText text = new ObjectText(workspace);
    TriggerOrder triggers = new TriggerOrder(workspace);
    ChangedObjects changed = new ChangedObjects(workspace, layout, text, triggers);
    Map<Mismatch, Mismatch> renames = TableRenames.find(mismatches);
    renames.values().removeIf(added -> precisions.apply(added.subject()) != Precision.TOKENS);
    Set<Subject> paired = new HashSet<>();
    renames.forEach((dropped, added) -> paired.addAll(List.of(dropped.subject(), added.subject())));
    renames.forEach((dropped, added) -> layout.noteRename(dropped.name(), added.name()));
    List<Mismatch> others =
        new ArrayList<>(
            mismatches.stream().filter(one -> !paired.contains(one.subject())).toList());
    others.addAll(triggers.misplaced());
    new NewObjects(workspace, layout, text, triggers)
        .add(others.stream().filter(one -> one.before() == null).toList());
    for (Mismatch mismatch : others) {
      Precision precision = precisions.apply(mismatch.subject());
      if (mismatch.after() == null) {
        remove(mismatch);
      } else if (mismatch.before() != null) {
        precision = changed.edit(mismatch, mismatch.name(), precision);
      }
      edited.put(mismatch.subject(), precision);
    }
    renames.forEach(
        (dropped, added) -> {
          TableRenames.renameAround(workspace, dropped, added);
          Mismatch whole = new Mismatch(added.subject(), dropped.before(), added.after());
          edited.put(added.subject(), changed.edit(whole, dropped.name(), Precision.TOKENS));
          edited.put(dropped.subject(), Precision.TOKENS);
        });
  }

  private void remove(Mismatch mismatch) {
    workspace.defining(mismatch);
    List<Written> statements = workspace.outline.about(mismatch.kind(), mismatch.name());
    new SeedRows(workspace)
        .commentOut(
            mismatch.subject(), statements.stream().filter(one -> one.is(Role.ROWS)).toList());
    for (Written statement : statements) {
      if (!statement.is(Role.ROWS)) {
        workspace.remove(statement);
      }
      if (statement.is(Role.AROUND_ROWS)) {
        removeUnlock(statement);
      }
    }
  }

  private void removeUnlock(Written lock) {
    Written last = lock;
    while (last.name() != null
        && last.next().filter(one -> one.is(Role.ROWS) || one.is(Role.AROUND_ROWS)).isPresent()) {
      last = last.next().orElseThrow();
    }
    if (last.name() == null && fold(lock.text()).startsWith("lock")) {
      workspace.remove(last);
    }
  }
}

package dev.schemadiff.internal.plan.program;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.program.SequenceBehindItsRange;
import dev.schemadiff.internal.workaround.program.SequenceTypeAfterIndexedTable;
import dev.schemadiff.internal.workaround.program.SequenceTypeAndRange;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The steps that change a sequence, which keeps its current value wherever its new range allows.
 */
public record SequenceSteps(ObjectName name, Flavor flavor) {
  public List<Step> between(Sequence before, Sequence after) {
    List<Step> steps = new ArrayList<>();
    if (before.type().equals(after.type())) {
      steps.addAll(changeSettings(before, after));
      changeTableOptions(before, after, false).ifPresent(steps::add);
      return steps;
    }
    List<SequenceTypeAndRange> apart = Workarounds.of(flavor, SequenceTypeAndRange.class);
    List<SequenceTypeAfterIndexedTable> clearing =
        Workarounds.of(flavor, SequenceTypeAfterIndexedTable.class);
    Sequence between = apart.isEmpty() ? before : apart.get(0).beforeTypeChanges(before, after);
    steps.addAll(changeSettings(before, between));
    changeTableOptions(before, after, !clearing.isEmpty())
        .ifPresent(step -> steps.add(step.withWorkarounds(clearing)));
    Step retype = changeType(after.type());
    steps.add(before.settings().equals(after.settings()) ? retype : retype.withWorkarounds(apart));
    steps.addAll(changeSettings(between, after));
    return steps;
  }

  /** A sequence is a table to the server, so its engine and comment change by ALTER TABLE. */
  private Optional<Step> changeTableOptions(
      Sequence before, Sequence after, boolean alwaysStatesComment) {
    Map<TableOption, String> comment =
        alwaysStatesComment || !Objects.equals(before.comment(), after.comment())
            ? Map.of(
                TableOption.COMMENT,
                Objects.requireNonNullElse(after.comment(), TableOption.COMMENT.reset()))
            : Map.of();
    String engine = before.engine().equals(after.engine()) ? null : after.engine().name();
    if (engine == null && comment.isEmpty()) {
      return Optional.empty();
    }
    TableSettings options = new TableSettings(engine, CharsetSpec.NONE, comment, List.of(), false);
    return Optional.of(Step.of(AlterTable.of(name, List.of(new SetOptions(options)))));
  }

  private Step changeType(DataType to) {
    return Step.of(new AlterSequence(name, false, to, Map.of(), false));
  }

  /**
   * The sequence restarts if its new range shares no value with the old. It also does if it turns
   * round and may lie before its new range, as SETVAL skips only in the old direction.
   */
  private List<Step> changeSettings(Sequence before, Sequence after) {
    if (before.settings().equals(after.settings())) {
      return List.of();
    }
    boolean disjoint =
        after.minValue().compareTo(before.maxValue()) > 0
            || after.maxValue().compareTo(before.minValue()) < 0;
    boolean startsLater =
        after.ascends()
            ? after.minValue().compareTo(before.minValue()) > 0
            : after.maxValue().compareTo(before.maxValue()) < 0;
    boolean mayRepeat = !disjoint && startsLater && before.ascends() != after.ascends();
    boolean restarts = disjoint || mayRepeat;
    List<Step> steps = new ArrayList<>();
    if (startsLater && !restarts) {
      Workarounds.find(flavor, SequenceBehindItsRange.class)
          .ifPresent(
              workaround ->
                  steps.add(
                      Step.of(workaround.skipAhead(name, after))
                          .withWorkarounds(List.of(workaround))));
    }
    Step alter =
        Step.of(
            new AlterSequence(
                name,
                false,
                null,
                Definitions.changedSettings(before.settings(), after),
                restarts));
    steps.add(alter);
    return steps;
  }
}

package dev.schemadiff.internal.plan.rows;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.internal.read.RowOptions;
import dev.schemadiff.internal.read.SourceRows;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.RowLog.Rows;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The rows that a plan is to write, and what its user must know of those that it does not. */
public final class RowWork {
  private final RowSources sources;
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final Map<ObjectName, List<Backfill>> backfills;
  private final Seeds seeds;
  private final List<GeneratorRows.Start> starts;

  private RowWork(Comparison comparison) {
    sources = new RowSources(comparison);
    backfills = new BackfillChoice(sources, warnings::add).byTable();
    GeneratorRows generators = new GeneratorRows(sources);
    seeds = new Seeds(sources, generators.names(), warnings::add);
    Map<ObjectName, Rows> inNew =
        sources.readNew(
            Stream.concat(generators.toRead().stream(), seeds.toRead().stream()).toList());
    seeds.decide(inNew);
    starts = generators.starts(inNew, seeds.steps().keySet());
  }

  /** Empty for the many plans that have nothing to do with rows. */
  public static Optional<RowWork> of(Comparison comparison) {
    RowOptions options = comparison.options().rows();
    SourceRows inNew = comparison.reading().sides().get(1).rows();
    boolean isAskedFor = options.seedRows() || !options.backfills().isEmpty();
    boolean hasRows = inNew != null && !inNew.log().isEmpty();
    return isAskedFor || hasRows || mayHaveGenerator(comparison.target())
        ? Optional.of(new RowWork(comparison))
        : Optional.empty();
  }

  private static boolean mayHaveGenerator(Schema schema) {
    for (Database database : schema.databases().values()) {
      for (SchemaObject object : database.objects().values()) {
        boolean isNarrow = object instanceof Table table && table.columns().size() <= 3;
        if (object instanceof Sequence
            || (isNarrow && ((Table) object).column("next_val").isPresent())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether there are steps even if the two schemas are the same. */
  public boolean writesRows() {
    return !backfills.isEmpty() || !starts.isEmpty() || !seeds.steps().isEmpty();
  }

  /** They are complete once the steps have been planned. */
  public List<Diagnostic> warnings() {
    return warnings;
  }

  void warn(Diagnostic warning) {
    warnings.add(warning);
  }

  Comparison comparison() {
    return sources.comparison();
  }

  /** Whether a table or view has its name from the start. */
  boolean isInOldSchema(ObjectName name) {
    return Stream.of(ObjectKind.TABLE, ObjectKind.VIEW, ObjectKind.SEQUENCE)
        .anyMatch(kind -> sources.oldName(kind, name).equals(Optional.of(name)));
  }

  Map<ObjectName, List<Backfill>> backfills() {
    return backfills;
  }

  Seeds seeds() {
    return seeds;
  }

  List<GeneratorRows.Start> starts() {
    return starts;
  }
}

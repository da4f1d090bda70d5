package dev.schemadiff.internal.online;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts what a statement does to indexes, options and partitions into the kinds that online tools
 * do right.
 */
final class OnlineTableChanges {
  private static final String TABLE = "the table";
  private static final Set<TableOption> DESCRIPTIVE_OPTIONS =
      Set.of(
          TableOption.COMMENT,
          TableOption.STATS_PERSISTENT,
          TableOption.STATS_AUTO_RECALC,
          TableOption.STATS_SAMPLE_PAGES);

  private final Step step;
  private final Table before;
  private final Table after;
  private final OnlineVerdict verdict;

  OnlineTableChanges(Step step, TableDiff diff, OnlineVerdict verdict) {
    this.step = step;
    this.before = diff.before();
    this.after = diff.after();
    this.verdict = verdict;
  }

  void examine() {
    if (!step.settings().isEmpty()) {
      verdict.object("the statement needs session settings");
    }
    if (step.maintainsPartitions()) {
      verdict.object("it would copy the whole table, and the statement moves only some partitions");
    } else {
      step.clauses(AlterClause.class).forEach(this::clause);
    }
    shortenedUniqueKeys();
  }

  private void clause(AlterClause clause) {
    Optional<Part> part = partNamedBy(clause);
    if (part.equals(Optional.of(Part.COLUMN))) {
      return; // OnlineColumnChanges compares the columns themselves.
    }
    if (part.equals(Optional.of(Part.INDEX))) {
      verdict.needs(OnlineKind.CHANGE_INDEX, TABLE);
    } else if (clause instanceof AddElement add && add.element() instanceof IndexDefinition index) {
      newIndex(index.shape());
    } else if (clause instanceof SetOptions) {
      options();
    } else if (clause instanceof Repartition) {
      partitioning();
    } else {
      verdict.unlisted("the statement changes a constraint, a period, the history or the name");
    }
  }

  private static Optional<Part> partNamedBy(AlterClause clause) {
    if (clause instanceof DropPart drop) {
      return Optional.of(drop.part());
    }
    if (clause instanceof RenamePart rename) {
      return Optional.of(rename.part());
    }
    if (clause instanceof SetActive set) {
      return Optional.of(set.part());
    }
    boolean addsColumn =
        clause instanceof AddElement add && add.element() instanceof ColumnDefinition;
    return addsColumn || clause instanceof ChangeColumn || clause instanceof SetDefault
        ? Optional.of(Part.COLUMN)
        : Optional.empty();
  }

  private void newIndex(IndexShape shape) {
    boolean onExpression = shape.parts().stream().anyMatch(part -> part.expression() != null);
    boolean onVirtualColumn =
        shape.columns().stream()
            .flatMap(name -> after.column(name).stream())
            .anyMatch(Column::isVirtual);
    if (shape.kind().isUnique()) {
      verdict.object(
          "the statement adds a primary or unique key, under which a copy keeps just one of"
              + " the rows that are equal");
    } else if (onExpression || onVirtualColumn) {
      verdict.unlisted("the statement indexes an expression");
    } else if (shape.kind() == IndexKind.PLAIN || shape.kind() == IndexKind.FULLTEXT) {
      verdict.needs(OnlineKind.CHANGE_INDEX, TABLE);
    } else {
      verdict.unlisted("the statement adds a " + shape.kind() + " index");
    }
  }

  /** DROP COLUMN b turns UNIQUE (a, b) into UNIQUE (a), with no clause that names the index. */
  private void shortenedUniqueKeys() {
    Set<List<KeyPart>> enforced =
        before.indexes().values().stream()
            .map(Index::shape)
            .filter(shape -> shape.kind().isUnique())
            .map(IndexShape::parts)
            .collect(Collectors.toSet());
    after.indexes().values().stream()
        .filter(index -> index.shape().kind().isUnique())
        .filter(index -> !enforced.contains(index.shape().parts()))
        .forEach(
            index ->
                verdict.object(
                    "it could drop the rows that are equal under key " + quote(index.name())));
  }

  private void options() {
    if (!before.engine().equals(after.engine())) {
      if (before.engine().equals(Engine.MYISAM) && after.engine().equals(Engine.INNODB)) {
        verdict.needs(OnlineKind.MYISAM_TO_INNODB, TABLE);
      } else {
        verdict.unlisted("the table leaves engine " + before.engine().name());
      }
    }
    if (!before.collation().equals(after.collation())) {
      verdict.needs(OnlineKind.TABLE_OPTIONS, TABLE);
    }
    if (!before.engineOptions().equals(after.engineOptions())) {
      verdict.unlisted("the statement changes an option that the engine defines");
    }
    Stream.of(TableOption.values())
        .filter(
            option -> !Objects.equals(before.options().get(option), after.options().get(option)))
        .forEach(this::option);
  }

  private void option(TableOption option) {
    boolean setsFormat = option == TableOption.ROW_FORMAT || option == TableOption.KEY_BLOCK_SIZE;
    boolean dynamic =
        after.blockSize() == 0
            && after.options().getOrDefault(TableOption.ROW_FORMAT, "DYNAMIC").equals("DYNAMIC");
    if (DESCRIPTIVE_OPTIONS.contains(option)) {
      verdict.needs(OnlineKind.TABLE_OPTIONS, TABLE);
    } else if (setsFormat && dynamic) {
      verdict.needs(OnlineKind.DYNAMIC_ROW_FORMAT, TABLE);
    } else {
      verdict.unlisted("the statement changes " + option.keyword());
    }
  }

  private void partitioning() {
    Partitioning partitioning = after.partitioning();
    if (partitioning == null || hasPlaceForEveryRow(partitioning)) {
      verdict.needs(OnlineKind.REPARTITION, TABLE);
    } else {
      verdict.object("it would drop the rows that fit no partition");
    }
  }

  private static boolean hasPlaceForEveryRow(Partitioning partitioning) {
    if (partitioning.scheme().method() != PartitionScheme.Method.RANGE) {
      return !partitioning.scheme().hasBounds();
    }
    List<Partition> partitions = partitioning.partitions();
    return partitions.get(partitions.size() - 1).bound().get(0).equals(Partition.MAXVALUE);
  }
}

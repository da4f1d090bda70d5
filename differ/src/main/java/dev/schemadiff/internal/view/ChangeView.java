package dev.schemadiff.internal.view;

import dev.schemadiff.Change;
import dev.schemadiff.Risk;
import dev.schemadiff.model.Check;
import dev.schemadiff.model.Column;
import dev.schemadiff.model.Database;
import dev.schemadiff.model.ForeignKey;
import dev.schemadiff.model.Index;
import dev.schemadiff.model.Partition;
import dev.schemadiff.model.Partitioning;
import dev.schemadiff.model.Program;
import dev.schemadiff.model.Sequence;
import dev.schemadiff.model.Table;
import dev.schemadiff.model.View;
import java.util.List;
import java.util.Optional;

/**
 * The public form of a change. Each subclass only names the public interface for one sort of
 * object.
 *
 * @param <T> the public type of that object
 */
abstract class ChangeView<T> {
  /** What every change has. */
  record Facts(
      Change.Kind kind,
      Optional<String> database,
      String name,
      String description,
      List<Risk> risks) {}

  private final Facts facts;
  private final Optional<T> before;
  private final Optional<T> after;

  ChangeView(Facts facts, Optional<T> before, Optional<T> after) {
    this.facts = facts;
    this.before = before;
    this.after = after;
  }

  public Change.Kind kind() {
    return facts.kind();
  }

  public Optional<String> database() {
    return facts.database();
  }

  public String name() {
    return facts.name();
  }

  public String description() {
    return facts.description();
  }

  public List<Risk> risks() {
    return facts.risks();
  }

  public Optional<T> before() {
    return before;
  }

  public Optional<T> after() {
    return after;
  }

  @Override
  public String toString() {
    return description();
  }

  static final class DatabaseView extends ChangeView<Database> implements Change.OfDatabase {
    DatabaseView(Facts facts, Optional<Database> before, Optional<Database> after) {
      super(facts, before, after);
    }
  }

  static final class ViewView extends ChangeView<View> implements Change.OfView {
    ViewView(Facts facts, Optional<View> before, Optional<View> after) {
      super(facts, before, after);
    }
  }

  static final class ProgramView extends ChangeView<Program> implements Change.OfProgram {
    ProgramView(Facts facts, Optional<Program> before, Optional<Program> after) {
      super(facts, before, after);
    }
  }

  static final class SequenceView extends ChangeView<Sequence> implements Change.OfSequence {
    SequenceView(Facts facts, Optional<Sequence> before, Optional<Sequence> after) {
      super(facts, before, after);
    }
  }

  static final class TableView extends ChangeView<Table> implements Change.OfTable {
    private final Optional<String> option;

    TableView(Facts facts, Optional<Table> before, Optional<Table> after, Optional<String> option) {
      super(facts, before, after);
      this.option = option;
    }

    @Override
    public Optional<String> option() {
      return option;
    }
  }

  abstract static class PartView<T> extends ChangeView<T> {
    private final String table;

    PartView(Facts facts, String table, Optional<T> before, Optional<T> after) {
      super(facts, before, after);
      this.table = table;
    }

    public String table() {
      return table;
    }
  }

  static final class ColumnView extends PartView<Column> implements Change.OfColumn {
    ColumnView(Facts facts, String table, Optional<Column> before, Optional<Column> after) {
      super(facts, table, before, after);
    }
  }

  static final class IndexView extends PartView<Index> implements Change.OfIndex {
    IndexView(Facts facts, String table, Optional<Index> before, Optional<Index> after) {
      super(facts, table, before, after);
    }
  }

  static final class ForeignKeyView extends PartView<ForeignKey> implements Change.OfForeignKey {
    ForeignKeyView(
        Facts facts, String table, Optional<ForeignKey> before, Optional<ForeignKey> after) {
      super(facts, table, before, after);
    }
  }

  static final class CheckView extends PartView<Check> implements Change.OfCheck {
    CheckView(Facts facts, String table, Optional<Check> before, Optional<Check> after) {
      super(facts, table, before, after);
    }
  }

  static final class PartitioningView extends PartView<Partitioning>
      implements Change.OfPartitioning {
    private final List<Partition> oldPartitions;
    private final List<Partition> newPartitions;

    PartitioningView(
        Facts facts,
        Optional<Partitioning> before,
        Optional<Partitioning> after,
        List<Partition> oldPartitions,
        List<Partition> newPartitions) {
      super(facts, facts.name(), before, after);
      this.oldPartitions = oldPartitions;
      this.newPartitions = newPartitions;
    }

    @Override
    public List<Partition> oldPartitions() {
      return oldPartitions;
    }

    @Override
    public List<Partition> newPartitions() {
      return newPartitions;
    }
  }
}

package dev.schemadiff.model.internal.query.names;

import dev.schemadiff.model.internal.query.syntax.Tree.CommonTable;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The common table expressions that a query can read, as a chain from the last one defined.
 *
 * <p>Each is resolved when it is first read. MySQL does not look into one that nothing reads.
 */
final class CommonTables {
  final CommonTable definition;
  final NameScope scope;
  final @Nullable CommonTables earlier;

  /** Null until it is read. While it is being resolved, this is what it can read of itself. */
  @Nullable Columns columns;

  private CommonTables(CommonTable definition, NameScope scope, @Nullable CommonTables earlier) {
    this.definition = definition;
    this.scope = scope;
    this.earlier = earlier;
  }

  static @Nullable CommonTables extend(
      @Nullable CommonTables known, List<CommonTable> with, NameScope scope) {
    CommonTables all = known;
    for (CommonTable definition : with) {
      all = new CommonTables(definition, scope, all);
    }
    return all;
  }

  static Optional<CommonTables> find(@Nullable CommonTables known, ObjectName name) {
    return Stream.iterate(known, Objects::nonNull, table -> table.earlier)
        .filter(
            table ->
                name.database() == null
                    && table.definition.name().name().equalsIgnoreCase(name.name()))
        .findFirst();
  }
}

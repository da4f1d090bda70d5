package dev.schemadiff.model.internal.query.names;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a FROM clause, or of a part of one.
 *
 * @param merged what a name without a table can be. A column that USING has merged is here once.
 * @param isExact false if the joins may have merged other columns than are merged here
 */
record Tables(List<Member> members, Columns merged, boolean isExact) {
  static final Tables NONE = new Tables(List.of(), Columns.named(List.of()), true);

  /**
   * One table.
   *
   * @param stored its name as written, unless it is the result of a query
   */
  record Member(String alias, @Nullable ObjectName stored, Columns columns) {
    /** The words for it in a message. */
    @Override
    public String toString() {
      return stored == null ? quote(alias) : stored.toString();
    }
  }

  static Tables of(Member member) {
    return new Tables(List.of(member), member.columns(), true);
  }

  /** These and the others, with the {@code shared} columns once. */
  Tables join(Tables right, List<String> shared) {
    return new Tables(
        Stream.concat(members.stream(), right.members.stream()).toList(),
        Columns.named(shared).and(merged.without(shared)).and(right.merged.without(shared)),
        isExact && right.isExact);
  }

  /** The columns by which NATURAL JOIN joins. */
  List<String> sharedWith(Tables right) {
    return merged.visible().names().stream()
        .filter(right.merged.visible()::has)
        .distinct()
        .toList();
  }

  Tables inexact() {
    return new Tables(members, merged.and(Columns.UNKNOWN), false);
  }

  List<Member> called(String alias) {
    return members.stream().filter(member -> member.alias().equalsIgnoreCase(alias)).toList();
  }
}

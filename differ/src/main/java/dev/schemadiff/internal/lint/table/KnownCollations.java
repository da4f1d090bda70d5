package dev.schemadiff.internal.lint.table;

import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.internal.lint.place.Version;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Tells the character sets and collations that a source states from those that are only assumed.
 * Unless settings say more, this gives neither for {@code a}, and only the character set for {@code
 * b}:
 *
 * <pre>CREATE TABLE t (a TEXT, b TEXT CHARACTER SET utf8mb4)</pre>
 */
public final class KnownCollations {
  /** The columns among which one collation is expected. */
  private record Group(String database, boolean isUtf8mb3) {}

  private final Inspection inspection;

  private final boolean knowsFlavor;

  /** The tables that were created with the server's default, where that is only assumed. */
  private final Set<ObjectName> withAssumedDefault = new HashSet<>();

  private final Map<Group, Collation> usual = new HashMap<>();

  KnownCollations(Inspection inspection, Places places) {
    this.inspection = inspection;
    SchemaSource source = inspection.side().source();

    knowsFlavor = inspection.options().flavor() != null || source.flavor().isPresent();
    boolean knowsDefault =
        source.isDescription()
            || !inspection.options().defaultCharset().equals(CharsetSpec.NONE)
            || statesDefaults(inspection.side().journal());
    Map<Group, Map<Collation, Integer>> counts = new HashMap<>();
    for (Named<Table> table : inspection.schema().all(Table.class)) {
      List<Version> versions = places.versionsOf(Subject.of(table));
      Table first = versions.isEmpty() ? table.object() : (Table) versions.get(0).after();
      if (!knowsDefault
          && !statesCharset(first)
          && first.collation().equals(inspection.server().collation())) {
        withAssumedDefault.add(table.name());
      }
      for (Column column : table.object().columns()) {
        ordinaryCollation(table.name(), table.object(), column)
            .ifPresent(
                collation ->
                    counts
                        .computeIfAbsent(
                            group(table.name(), collation), group -> new LinkedHashMap<>())
                        .merge(collation, 1, Integer::sum));
      }
    }
    counts.forEach(
        (group, byCollation) ->
            usual.put(
                group,
                Collections.max(byCollation.entrySet(), Map.Entry.comparingByValue()).getKey()));
  }

  /** Whether the source creates its databases, and gives each a character set. */
  private static boolean statesDefaults(Journal journal) {
    List<CharsetSpec> stated = new ArrayList<>();
    for (Journal.Entry entry : journal.entries()) {
      if (entry.statement().value() instanceof Statement.CreateDatabase create) {
        stated.add(create.settings().charset());
      }
    }
    return !stated.isEmpty() && !stated.contains(CharsetSpec.NONE);
  }

  private static boolean statesCharset(Table table) {
    return !table.statedCharset().value().equals(CharsetSpec.NONE);
  }

  private static Group group(ObjectName table, Collation collation) {
    return new Group(Schema.databaseOf(table), collation.charset() == CharacterSet.UTF8MB3);
  }

  /** Only the server's default is ever assumed. It is known to hold where a table states it. */
  boolean knowsCharset(ObjectName name, Table table, Column column) {
    if (!withAssumedDefault.contains(name)
        || !inspection.server().collation().equals(column.collation())) {
      return true;
    }
    return table.collation().equals(column.collation()) && statesCharset(table);
  }

  /** The default collation of a character set depends on the flavor. */
  private boolean knowsCollation(ObjectName name, Table table, Column column, Collation collation) {
    boolean isStated =
        table.collation().equals(collation) && table.statedCharset().value().collation() != null;
    boolean isDefault = collation.equals(collation.charset().defaultCollation(inspection.flavor()));
    boolean restsOnAssumedFlavor = isDefault && !isStated && !knowsFlavor;
    return knowsCharset(name, table, column) && !restsOnAssumedFlavor;
  }

  /**
   * The collation of a column of ordinary text, if it is known. One that minds letter case, or is
   * in ascii, has been chosen for a purpose, as for a token. An ENUM or SET is seldom compared with
   * a column.
   */
  public Optional<Collation> ordinaryCollation(ObjectName name, Table table, Column column) {
    return Optional.ofNullable(column.collation())
        .filter(collation -> column.type().members().isEmpty())
        .filter(
            collation ->
                collation.name().endsWith("_ci") && collation.charset() != CharacterSet.ASCII)
        .filter(collation -> knowsCollation(name, table, column, collation));
  }

  /**
   * The most common {@linkplain #ordinaryCollation ordinary collation} in a table's database, to
   * which another is to be compared. Those of utf8mb3 are counted apart, as that has a rule of its
   * own.
   */
  public Collation usualBeside(ObjectName table, Collation collation) {
    return usual.getOrDefault(group(table, collation), collation);
  }

  /**
   * The collation of utf8mb4 that is most common in a table's database, if that is the usual one.
   */
  public Optional<Collation> usualUtf8mb4(ObjectName table) {
    return Optional.ofNullable(usual.get(new Group(Schema.databaseOf(table), false)))
        .filter(collation -> collation.charset() == CharacterSet.UTF8MB4);
  }
}

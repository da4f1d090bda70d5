package dev.schemadiff.internal.lint.query;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What may exist on the server though the source does not have it.
 *
 * @param hiddenKinds those that a live source's account may not list
 * @param loadableFunctions those that the source installs with SONAME, in lower case
 */
record Outside(Options options, Set<ObjectKind> hiddenKinds, Set<String> loadableFunctions) {
  /** The tables in which migration tools keep their history. */
  private static final Pattern HISTORY_TABLE =
      Pattern.compile(
          "(?i).*(flyway|schema_history|schema_version|_migrations|databasechangelog|db_version).*");

  private static final Pattern LOADABLE_FUNCTION =
      Pattern.compile("(?i)(\\w+)`?\\s+RETURNS\\s+\\w+\\s+SONAME\\b");

  Outside(Options options, Set<ObjectKind> hiddenKinds) {
    this(options, hiddenKinds, Set.of());
  }

  static Outside of(Inspection inspection) {
    Set<String> loadable =
        inspection.side().journal().entries().stream()
            .map(Journal.Entry::statement)
            .filter(
                statement ->
                    statement.value() instanceof Statement.PassOver passed
                        && passed.warning() != null)
            .map(Located::at)
            .flatMap(
                at ->
                    LOADABLE_FUNCTION
                        .matcher(at.batch().text())
                        .region(at.start(), at.end())
                        .results())
            .map(match -> fold(match.group(1)))
            .collect(Collectors.toSet());
    return new Outside(
        inspection.options(), inspection.side().source().hiddenKinds().keySet(), loadable);
  }

  boolean mayHave(ObjectKind kind, ObjectName name) {
    if (kind == ObjectKind.TABLE) {
      return HISTORY_TABLE.matcher(name.name()).matches()
          || isLeftOut(kind, name)
          || isLeftOut(ObjectKind.VIEW, name);
    }
    boolean isLoadable =
        kind == ObjectKind.FUNCTION && loadableFunctions.contains(fold(name.name()));
    return isLoadable
        || isLeftOut(kind, name)
        || hiddenKinds.stream().anyMatch(ObjectKind::isRoutine);
  }

  private boolean isLeftOut(ObjectKind kind, ObjectName name) {
    return !options.selects(pattern -> pattern.matches(kind.noun(), name));
  }
}

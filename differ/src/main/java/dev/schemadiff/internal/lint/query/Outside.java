package dev.schemadiff.internal.lint.query;

import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What may exist on the server though the source does not have it.
 *
 * @param hiddenKinds those that a live source's account may not list
 */
record Outside(@Nullable Options options, Set<ObjectKind> hiddenKinds) {
  /** The tables in which migration tools keep their history. */
  private static final Pattern HISTORY_TABLE =
      Pattern.compile(
          "(?i).*(flyway|schema_history|schema_version|_migrations|databasechangelog|db_version).*");

  static Outside of(Inspection inspection) {
    return new Outside(inspection.options(), inspection.side().source().hiddenKinds().keySet());
  }

  boolean mayHave(ObjectKind kind, ObjectName name) {
    if (kind == ObjectKind.TABLE) {
      return HISTORY_TABLE.matcher(name.name()).matches()
          || isLeftOut(kind, name)
          || isLeftOut(ObjectKind.VIEW, name);
    }
    return isLeftOut(kind, name) || hiddenKinds.stream().anyMatch(ObjectKind::isRoutine);
  }

  private boolean isLeftOut(ObjectKind kind, ObjectName name) {
    return options != null && !options.selects(pattern -> pattern.matches(kind.noun(), name));
  }
}

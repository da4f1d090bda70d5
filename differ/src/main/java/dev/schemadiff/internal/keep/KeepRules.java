package dev.schemadiff.internal.keep;

import dev.schemadiff.Keep;
import dev.schemadiff.internal.read.AlignOptions;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Decides what stays of the things that the new schema does not mention, and reports on them.
 *
 * @param entities whether the new schema comes from JPA entities
 * @param stated the {@linkplain EntityFacts facts} of the old schema that came from the entities.
 *     If one is gone from the new schema, a developer has removed it.
 * @param recorded all the facts that the entities stated earlier, under the names of that time
 * @param notes takes a note on each thing that is kept
 */
public record KeepRules(
    AlignOptions options,
    boolean entities,
    Set<String> stated,
    Set<String> recorded,
    ServerSettings server,
    Consumer<Diagnostic> notes,
    Consumer<Diagnostic> warnings) {

  boolean keeps(Keep kind, String fact) {
    return options.kept().contains(kind) || isHandMade(fact);
  }

  boolean keepsSome(Keep kind) {
    return entities || options.kept().contains(kind);
  }

  /** Whether the new schema comes from entities, and these have never stated the fact. */
  boolean isHandMade(String fact) {
    return entities && !stated.contains(fact);
  }

  boolean ignores(ObjectName table, String column) {
    return options.ignoredColumns().stream().anyMatch(pattern -> pattern.matches(table, column));
  }

  void kept(Origin origin, String what) {
    notes.accept(Messages.note(Code.KEPT, subject(origin), "kept " + what));
  }

  void warn(Origin origin, Object... message) {
    warnings.accept(Messages.warning(Code.KEPT, subject(origin), message));
  }

  private static Object subject(Origin origin) {
    return origin.location().equals(Origin.NONE.location()) ? Messages.PROGRAM : origin.location();
  }
}

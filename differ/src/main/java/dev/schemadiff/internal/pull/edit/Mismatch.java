package dev.schemadiff.internal.pull.edit;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object that the files lack, have in another form, or have though the source does not. These
 * are the objects that {@code schemadiff SOURCE FILES} would change.
 *
 * @param before as the files have it, with the source's value for whatever is no difference
 * @param after as the source has it
 */
public record Mismatch(
    Subject subject, @Nullable SchemaObject before, @Nullable SchemaObject after) {
  /** For a comparison whose old side is the source, and whose new side is the files. */
  public static List<Mismatch> all(Comparison comparison) {
    List<Mismatch> all = new ArrayList<>();
    for (Named<SchemaObject> wanted : comparison.old().all(SchemaObject.class)) {
      SchemaObject after = wanted.object();
      SchemaObject before = comparison.target().find(after.kind(), wanted.name()).orElse(null);
      if (!Equivalence.same(comparable(before), comparable(after))) {
        all.add(new Mismatch(new Subject(after.kind(), wanted.name()), before, after));
      }
    }
    for (Named<SchemaObject> written : comparison.target().all(SchemaObject.class)) {
      ObjectKind kind = written.object().kind();
      if (comparison.old().find(kind, written.name()).isEmpty()) {
        all.add(new Mismatch(new Subject(kind, written.name()), written.object(), null));
      }
    }
    return all;
  }

  /** A file cannot say that a routine was created while its database had another default. */
  private static @Nullable SchemaObject comparable(@Nullable SchemaObject object) {
    return object instanceof Routine routine
        ? routine.with(copy -> copy.databaseCollation = null)
        : object;
  }

  public ObjectName name() {
    return subject.name();
  }

  public ObjectKind kind() {
    return subject.kind();
  }
}

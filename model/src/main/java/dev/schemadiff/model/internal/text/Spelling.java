package dev.schemadiff.model.internal.text;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import java.util.ArrayList;
import java.util.List;

/** How one front end, such as the command line or the Maven plugin, writes a setting. */
public interface Spelling {
  /** The words for a setting, such as {@code --exclude 'tmp_*'} or {@code excluding("tmp_*")}. */
  String spell(SettingName.Mention mention);

  /** The whole text of a diagnostic, with its settings in this spelling. */
  default String text(Diagnostic diagnostic) {
    if (diagnostic instanceof Notice notice) {
      return notice.text(this);
    }
    return diagnostic instanceof HasNotice owner ? owner.notice().text(this) : diagnostic.text();
  }

  /** As {@link Diagnostic#message}, with its settings in this spelling. */
  default String message(Diagnostic diagnostic) {
    return Quoting.oneLine(bare(diagnostic).cause().text(this));
  }

  /** As {@link Diagnostic#notes}, with their settings in this spelling. */
  default List<String> notes(Diagnostic diagnostic) {
    return bare(diagnostic).advice().stream()
        .map(line -> Quoting.oneLine(line.text(this)).strip())
        .toList();
  }

  private static Notice bare(Diagnostic diagnostic) {
    return diagnostic instanceof HasNotice owner ? owner.bare() : Notice.from(diagnostic);
  }

  default List<String> texts(List<? extends Diagnostic> diagnostics) {
    List<String> texts = new ArrayList<>();
    for (Diagnostic diagnostic : diagnostics) {
      texts.add(text(diagnostic));
    }
    return List.copyOf(texts);
  }

  /** The whole text of an error, with its settings in this spelling. */
  default String text(SchemaException error) {
    return String.join("\n", texts(error.diagnostics()));
  }
}

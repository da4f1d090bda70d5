package dev.schemadiff.internal.align;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Says which objects are compared by their text alone. For these, a plan may replace one that only
 * the server has spelled differently.
 */
final class ComparedAsText {
  private ComparedAsText() {}

  static List<Diagnostic> warnings(Schema target, Selection selection) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (Named<Program> named : target.all(Program.class)) {
      Program program = named.object();
      String subject = program.kind().noun() + " " + named.name();
      Optional<String> unresolved =
          program instanceof View view ? view.query().problem() : Optional.empty();
      if (selection.selects(named.name(), program)) {
        program
            .unmodelled()
            .map(
                why ->
                    Message.of(
                        subject + " is compared by its text, as " + why + "; ",
                        SettingName.EXCLUDE,
                        " leaves it out"))
            .or(
                () ->
                    unresolved.map(
                        why -> Message.of(subject + " is compared by its tokens, as " + why)))
            .ifPresent(
                message ->
                    warnings.add(
                        program.origin().location().warning(Code.COMPARED_AS_TEXT, message)));
      }
    }
    return warnings;
  }
}

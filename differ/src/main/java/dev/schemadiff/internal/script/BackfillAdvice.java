package dev.schemadiff.internal.script;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.stream.Stream;

/**
 * Names {@code --backfill} in the comment on a risk that comes of existing rows without a value.
 */
final class BackfillAdvice {
  private BackfillAdvice() {}

  /** The end of the risk's comment, which is empty for any other risk. */
  static String on(Risk risk, TableDiff diff) {
    Column column = null;
    Change cause = risk.cause().orElse(null);
    if (cause instanceof Change.ColumnAdded added && risk.kind() == Risk.Kind.BREAKING) {
      column = added.column();
    } else if (cause instanceof Change.ColumnRedefined changed
        && risk.kind() == Risk.Kind.MAY_FAIL
        && becomesRequired(changed, diff)) {
      column = changed.after();
    }
    if (column == null || diff.after().versioned()) {
      return "";
    }
    String name =
        Stream.concat(
                Stream.ofNullable(diff.name().database()),
                Stream.of(diff.name().name(), column.name()))
            .map(part -> part.matches("[\\w$]+") ? part : quote(part))
            .collect(joining("."));
    return "; "
        + FlagSpelling.INSTANCE.spell(SettingName.BACKFILL.with(name, "EXPRESSION"))
        + " gives existing rows a value";
  }

  private static boolean becomesRequired(Change.ColumnRedefined change, TableDiff diff) {
    Column now = change.after();
    boolean takesValues = now.generation() == null && !now.autoIncrement();
    boolean losesNull = change.before().nullable() && !now.nullable();
    return takesValues && losesNull && diff.fillBefore(change.before()).isEmpty();
  }
}

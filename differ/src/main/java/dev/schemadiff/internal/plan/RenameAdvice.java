package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.LikelyRenames;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.read.GivenRename;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.lex.RenameHint;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * The comments of a script that say which hint would keep the data of a likely rename. A schema
 * from entities has no place for a hint, so there they give the option instead.
 */
public final class RenameAdvice {
  private final LikelyRenames likely;
  private final Options options;

  public RenameAdvice(Collection<Table> droppedTables, Options options) {
    this.options = options;
    likely = new LikelyRenames(droppedTables, options.align().isForEntities());
  }

  public List<String> ofTable(Table table) {
    return likely.ofTable(table).map(from -> advice("table", List.of(from), table.name())).stream()
        .toList();
  }

  public List<String> ofColumns(TableDiff diff) {
    List<String> notes = new ArrayList<>();
    LikelyRenames.ofColumns(diff.before(), diff.after(), diff.dropped(), diff.added(), options)
        .forEach((from, to) -> notes.add(advice("column", List.of(diff.after().name(), from), to)));
    return notes;
  }

  private String advice(String kind, List<String> path, String name) {
    GivenRename rename = new GivenRename(path, name);
    return "If "
        + kind
        + " "
        + quote(name)
        + " is "
        + quote(rename.from())
        + " renamed, keep its data with "
        + (options.align().isForEntities()
            ? FlagSpelling.INSTANCE.spell(SettingName.RENAME.with(rename.toString()))
            : "this comment beside its definition: " + RenameHint.comment(rename.from()));
  }
}

package dev.schemadiff.internal.settings;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Definer;
import dev.schemadiff.Ignore;
import dev.schemadiff.Keep;
import dev.schemadiff.PartitionMode;
import dev.schemadiff.internal.read.AlignOptions;
import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.internal.read.ColumnPattern;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.internal.read.GivenRename;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.RowOptions;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.tools.ToolHistory;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns the text of settings into the options for reading, comparing and planning. */
public final class OptionsReader {
  private OptionsReader() {}

  public static Options read(Settings settings) {
    Options.Builder options = new Options.Builder();
    settings.single("--flavor").ifPresent(text -> options.flavor = text.parse(Flavor::parse));
    options.defaultCharset =
        new CharsetSpec(
            settings.value("--default-charset").orElse(null),
            settings.value("--default-collation").orElse(null),
            false);
    settings.single("--time-zone").ifPresent(text -> options.zone = text.parse(ZoneId::of));
    options.lowerCaseNames = settings.has("--lower-case-table-names");
    options.serverVariables.putAll(VariableSettings.read(settings));
    settings.choice(Definer.class, "--definer").ifPresent(definer -> options.definer = definer);
    options.database = settings.value("--database").orElse(null);
    options.toolTables = settings.has("--tool-tables");
    options.demands =
        new Demands(
            settings.has("--online"),
            settings.choice(AlterAlgorithm.class, "--algorithm").orElse(null),
            settings.choice(AlterLock.class, "--lock").orElse(null));
    options.skipsDestructive = settings.has("--skip-destructive");
    options.allowsExpired = settings.has("--allow-expired");
    settings.single("--today").ifPresent(date -> options.today = date(date));
    options.allowEmpty = settings.has("--allow-empty");
    options.rows = rows(settings, options.rows);
    options.selfCheck = !settings.has("--no-self-check");
    settings
        .choice(PartitionMode.class, "--partitions")
        .ifPresent(mode -> options.partitions = mode);
    options.ignored.addAll(settings.choices(Ignore.class, "--ignore"));
    readAlignment(settings, options.align);
    options.included.addAll(patterns(settings, "--include"));
    options.excluded.addAll(patterns(settings, "--exclude"));
    try {
      return options.build();
    } catch (IllegalArgumentException e) {
      throw Messages.error(Code.INVALID_SETTING, String.valueOf(e.getMessage()));
    }
  }

  /**
   * The source, with its files in the encoding that {@code --encoding} names, and for another
   * tool's history with {@code --skip-migration} and {@code --stand-in}.
   */
  public static SchemaSource configured(SchemaSource source, Settings settings) {
    if (source instanceof ToolHistory history) {
      return history.with(
          new ToolHistory.Settings(
              settings.list("--skip-migration"),
              StandInSettings.read(settings),
              encoding(settings).orElse(null)));
    }
    return source instanceof Scripts scripts
        ? encoding(settings).map(scripts::in).orElse(scripts)
        : source;
  }

  /** A backfill that the caller gives replaces the file's for the same column. */
  private static RowOptions rows(Settings settings, RowOptions defaults) {
    RowOptions rows = defaults.withSeedRows(settings.has("--seed-rows"));
    List<Setting> backfills = new ArrayList<>(settings.stored("--backfill"));
    backfills.addAll(settings.given("--backfill"));
    for (Setting backfill : backfills) {
      rows = rows.with(backfill.parse(Backfill::parse));
    }
    return rows;
  }

  private static void readAlignment(Settings settings, AlignOptions.Builder align) {
    align.kept.addAll(settings.choices(Keep.class, "--keep"));
    align.entities = settings.single("--entities").isPresent() ? settings.has("--entities") : null;
    align.listsKept = settings.has("--list-kept");
    for (Setting rename : settings.items("--rename")) {
      align.renames.addAll(rename.parse(GivenRename::parse));
    }
    for (Setting pattern : settings.items("--ignore-column")) {
      align.ignoredColumns.add(pattern.parse(ColumnPattern::parse));
    }
  }

  /** The encoding of the files, if it is given. */
  public static Optional<Charset> encoding(Settings settings) {
    Optional<Setting> encoding = settings.single("--encoding");
    try {
      return encoding.map(name -> Charset.forName(name.value()));
    } catch (IllegalArgumentException e) {
      throw encoding
          .orElseThrow()
          .error("unknown encoding " + quote(encoding.orElseThrow().value()));
    }
  }

  private static List<NamePattern> patterns(Settings settings, String name) {
    return settings.items(name).stream().map(item -> item.parse(NamePattern::parse)).toList();
  }

  private static LocalDate date(Setting setting) {
    try {
      return LocalDate.parse(setting.value());
    } catch (DateTimeException e) {
      throw setting.error(
          Settings.mention("--today"),
          " takes a date such as 2030-12-31, not " + quote(setting.value()));
    }
  }
}

package dev.schemadiff;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.lint.all.Linter;
import dev.schemadiff.internal.lint.all.Rules;
import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.internal.read.ColumnPattern;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.internal.read.GivenRename;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.review.ChangeUnderReview;
import dev.schemadiff.internal.script.Listing;
import dev.schemadiff.internal.view.LintReportView;
import dev.schemadiff.internal.view.ReviewView;
import dev.schemadiff.internal.view.RuleView;
import dev.schemadiff.internal.view.SchemaWithSource;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.Schema;
import dev.schemadiff.model.internal.text.DeepStack;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;

/**
 * Compares schemas. An instance is immutable and can be shared between threads.
 *
 * <pre>{@code
 * Plan plan = SchemaDiff.create().withFlavor("mysql-8.0").diff(Source.of(oldFile), Source.of(newFile));
 * System.out.print(plan.toSql());
 * }</pre>
 *
 * <p>Each source is run on a model of the server, which gives a normalized {@link Schema}. Two
 * schemas are compared into a {@link Diff} of typed changes, and the planner finds the statements
 * that make them. Their printed text is then run on the model of the old schema, and the {@link
 * Plan} is returned only if that gives the new one.
 */
public final class SchemaDiff {
  final Options options;

  SchemaDiff(Options options) {
    this.options = options;
  }

  /** An instance that compares everything, and takes the flavor from its sources. */
  public static SchemaDiff create() {
    return new SchemaDiff(new Options.Builder().build());
  }

  /**
   * Plans for a given server: {@code mysql-8.0}, {@code mysql:8.0}, {@code mariadb-10.11.19} and so
   * on.
   *
   * @throws IllegalArgumentException if that is not a supported flavor
   */
  public SchemaDiff withFlavor(String flavor) {
    return withFlavor(Flavor.parse(flavor));
  }

  /**
   * Reads and plans for a given server. The default is what the sources show, or else MySQL 8.4.
   */
  public SchemaDiff withFlavor(Flavor flavor) {
    return with(changed -> changed.flavor = dev.schemadiff.model.internal.flavor.Flavor.of(flavor));
  }

  /** Sets the character set of a database for which neither source gives one. */
  public SchemaDiff withDefaultCharset(String charset) {
    return with(changed -> changed.defaultCharset = changed.defaultCharset.withCharset(charset));
  }

  /** Sets the collation of a database for which neither source gives one. */
  public SchemaDiff withDefaultCollation(String collation) {
    return with(
        changed -> changed.defaultCharset = changed.defaultCharset.withCollation(collation));
  }

  /**
   * Sets the server's time zone, in which UNIX_TIMESTAMP in partition bounds is worked out. The
   * default is a live source's, or else UTC.
   */
  public SchemaDiff withTimeZone(ZoneId zone) {
    return with(changed -> changed.zone = zone);
  }

  /**
   * Takes the names of tables, views and databases in lower case, as under
   * lower_case_table_names=1.
   */
  public SchemaDiff withLowerCaseTableNames(boolean lowerCase) {
    return with(changed -> changed.lowerCaseNames = lowerCase);
  }

  /**
   * Sets the server's {@code sql_mode}, in which sources are read unless they SET another. The
   * default is a live source's, or else the flavor's stock one.
   *
   * @throws IllegalArgumentException if it has a mode that no server knows
   */
  public SchemaDiff withSqlMode(String modes) {
    return withServerVariable("sql_mode", modes);
  }

  /**
   * Sets a server variable that changes what DDL means, such as {@code
   * sql_generate_invisible_primary_key}. The default is a live source's value, or else the flavor's
   * stock one.
   *
   * @throws IllegalArgumentException if schemadiff does not follow the variable, or it does not
   *     take the value
   */
  public SchemaDiff withServerVariable(String name, String value) {
    return with(changed -> changed.serverVariables.put(name, value));
  }

  /**
   * Sets whose privileges a new or replaced view or program gets. The default is {@link
   * Definer#KEEP}.
   */
  public SchemaDiff withDefiner(Definer definer) {
    return with(changed -> changed.definer = definer);
  }

  /** Picks one database of a source that has several. */
  public SchemaDiff withDatabase(String name) {
    return with(changed -> changed.database = name);
  }

  /** Sets how partitions are compared. The default is {@link PartitionMode#KEEP}. */
  public SchemaDiff withPartitions(PartitionMode mode) {
    return with(changed -> changed.partitions = mode);
  }

  /** Leaves an attribute out of the comparison, as well as those already left out. */
  public SchemaDiff ignoring(Ignore attribute) {
    return with(changed -> changed.ignored.add(attribute));
  }

  /**
   * Leaves the columns that match {@code [table.]name} as the old schema has them: none is added,
   * changed or dropped. {@code *} and {@code ?} are wildcards.
   *
   * @throws IllegalArgumentException if the pattern names no column
   */
  public SchemaDiff ignoringColumn(String pattern) {
    return with(changed -> changed.align.ignoredColumns.add(ColumnPattern.parse(pattern)));
  }

  /**
   * Takes a table or column as renamed, as a hint in the new schema would: {@code old=new} for a
   * table, {@code table.old=new} for a column. Several may have commas between them. A comparison
   * fails if its schemas do not fit.
   *
   * @throws IllegalArgumentException if the text has neither form
   */
  public SchemaDiff renaming(String rename) {
    return with(changed -> changed.align.renames.addAll(GivenRename.parse(rename)));
  }

  /** Keeps what the old schema has of this kind and the new one does not mention. */
  public SchemaDiff keeping(Keep kind) {
    return with(changed -> changed.align.kept.add(kind));
  }

  /**
   * Says whether the new schema comes from JPA entities. If so, every kind of {@link Keep} is kept,
   * a column stays as it is if its entity can use it, and the order of columns and the names that
   * Hibernate makes up do not count. By default that is so for a schema that schemadiff has
   * exported from entities.
   */
  public SchemaDiff withEntities(boolean entities) {
    return with(changed -> changed.align.entities = entities);
  }

  /** Adds a note to the diagnostics for each thing that is kept, with the code {@code kept}. */
  public SchemaDiff withKeptListed(boolean listed) {
    return with(changed -> changed.align.listsKept = listed);
  }

  /**
   * Compares only the objects that match this pattern or another that is included. A pattern is
   * {@code [kind:][database.]name}, in which {@code *} and {@code ?} are wildcards.
   */
  public SchemaDiff including(String pattern) {
    return with(changed -> changed.included.add(NamePattern.parse(pattern)));
  }

  /** Leaves the objects that match a pattern as they are. See {@link #including}. */
  public SchemaDiff excluding(String pattern) {
    return with(changed -> changed.excluded.add(NamePattern.parse(pattern)));
  }

  /**
   * Compares Flyway's history table and the work tables of gh-ost and pt-online-schema-change too,
   * which by default are left out.
   */
  public SchemaDiff withToolTables(boolean compared) {
    return with(changed -> changed.toolTables = compared);
  }

  /**
   * Lets a new schema with nothing in it mean that all is to be dropped. By default that is an
   * error.
   */
  public SchemaDiff withEmptyAllowed(boolean allowed) {
    return with(changed -> changed.allowEmpty = allowed);
  }

  /**
   * Adds the predicted ALGORITHM and LOCK to each ALTER TABLE, so that the server refuses rather
   * than does more.
   */
  public SchemaDiff withOnline(boolean online) {
    return with(changed -> changed.demands = new Demands(online, null, null));
  }

  /**
   * Gives each table that a plan creates the rows that the new source inserts into it with literal
   * values. The row of a table that Hibernate takes ids from is carried in any case.
   */
  public SchemaDiff withSeedRows(boolean carried) {
    return with(changed -> changed.rows = changed.rows.withSeedRows(carried));
  }

  /**
   * Gives the existing rows a value in a column that is new or becomes NOT NULL, as in {@code
   * withBackfill("users.locale", "'en'")}. The plan adds the column as nullable, fills it with an
   * UPDATE, and only then makes it NOT NULL.
   *
   * @param column {@code [database.]table.column}, by the names in the new schema
   * @param expression SQL, which may read the table's other columns, even those that the plan drops
   * @throws IllegalArgumentException if the column has no table, or the expression is blank
   */
  public SchemaDiff withBackfill(String column, String expression) {
    Backfill backfill = Backfill.of(column, expression);
    return with(changed -> changed.rows = changed.rows.with(backfill));
  }

  /**
   * Leaves out each change that would discard data, and makes all the rest. A plan then has no
   * destructive step, and {@link Plan#skipped} lists what it leaves.
   */
  public SchemaDiff withDestructiveSkipped(boolean skipped) {
    return with(changed -> changed.skipsDestructive = skipped);
  }

  /** Turns the check of each plan against the model on or off. It is on by default. */
  public SchemaDiff withSelfCheck(boolean selfCheck) {
    return with(changed -> changed.selfCheck = selfCheck);
  }

  /**
   * The plan that turns {@code from} into {@code to}. This is short for {@link #compare(Source,
   * Source)}, {@link Diff#plan} and {@link Plan#requireRunnable}.
   *
   * @throws dev.schemadiff.model.SchemaException if a source cannot be read, no statement can make
   *     a change, or the account of a live {@code from} could not finish the plan
   * @throws IllegalStateException if the plan fails the self-check, which is a fault in schemadiff
   */
  public Plan diff(Source from, Source to) {
    Plan plan = compare(from, to).plan();
    plan.requireRunnable();
    return plan;
  }

  /**
   * The tables, views and stored programs of a source, as the server would store them.
   *
   * <p>The result keeps a copy of the source's files for {@link #compare(Schema, Schema)}: in
   * memory, or for a file of more than 32 MB in a temporary file until the program ends.
   *
   * @throws dev.schemadiff.model.SchemaException if the source cannot be read
   */
  public Schema read(Source source) {
    return DeepStack.call(() -> SchemaWithSource.read(source.content, options));
  }

  /**
   * What changes from one source to the other. The two are read together, and each settles what the
   * other leaves unsaid, such as the flavor or the default collation of its database.
   *
   * @throws dev.schemadiff.model.SchemaException if a source cannot be read
   */
  public Diff compare(Source from, Source to) {
    return new PlannedDiff(DeepStack.call(() -> Comparison.of(from.content, to.content, options)));
  }

  /**
   * What changes from one schema to the other. The answer is that of {@link #compare(Source,
   * Source)} for their sources, as those were when they were read. This instance's options decide
   * which objects and attributes are compared.
   *
   * @throws IllegalArgumentException if a schema is not from {@link #read}, or was read with
   *     another flavor, database, character set, time zone or server variable than this instance
   *     has
   * @throws dev.schemadiff.model.SchemaException if one server cannot hold both schemas
   */
  public Diff compare(Schema from, Schema to) {
    return compare(
        new Source(SchemaWithSource.sourceOf(from, options)),
        new Source(SchemaWithSource.sourceOf(to, options)));
  }

  /**
   * How a database, or any other source, differs from the schema that is expected of it. Rolling
   * partitions that are behind their window are no difference until they have run out.
   *
   * @throws dev.schemadiff.model.SchemaException if a source cannot be read, or no statement can
   *     repair a difference
   */
  public Drift drift(Source expected, Source actual) {
    Options forDrift = options.forDrift();
    return DeepStack.call(
        () -> PlannedDrift.of(Comparison.of(actual.content, expected.content, forDrift)));
  }

  /**
   * The schema as the server would store it, as SQL.
   *
   * @throws dev.schemadiff.model.SchemaException if the source cannot be read
   */
  public NormalizedSchema show(Source source) {
    return new NormalizedSchema(DeepStack.call(() -> new Listing(source.content, options)));
  }

  /** Every rule of {@link #lint} and of a review, in the order of the manual. */
  public static List<Rule> rules() {
    return Rules.all().stream().<Rule>map(RuleView::of).toList();
  }

  /**
   * Sets the level of a rule's findings, or with {@link Level#OFF} turns the rule off.
   *
   * @throws IllegalArgumentException if there is no such rule
   */
  public SchemaDiff withLevel(String rule, Level level) {
    return with(changed -> changed.lint.levels.put(Rules.require(rule).name(), level));
  }

  /**
   * Sets an option of a rule, as in {@code withRuleOption("disallowed-engine", "allowed",
   * "InnoDB,MEMORY")}. A rule that is off by default then gives warnings, unless it has a level.
   *
   * @throws IllegalArgumentException if there is no such rule or option, or the value is wrong
   */
  public SchemaDiff withRuleOption(String rule, String option, String value) {
    return with(changed -> Rules.setOption(changed.lint, rule, option, value));
  }

  /**
   * Sets the date for the windows of rolling partitions, and for rules that depend on one. The
   * default is the present date in the server's time zone.
   */
  public SchemaDiff withToday(LocalDate today) {
    return with(changed -> changed.today = today);
  }

  /**
   * Accepts the findings that a file lists. {@link LintReport#toBaseline} gives its text. It is
   * read at each use, and must exist by then.
   */
  public SchemaDiff withBaseline(Path file) {
    return with(changed -> changed.lint.baseline = file);
  }

  /**
   * Adds the upgrade report for a server such as {@code mysql-8.4}; see {@link
   * #withTarget(Flavor)}.
   *
   * @throws IllegalArgumentException if that is not a supported flavor
   */
  public SchemaDiff withTarget(String flavor) {
    return withTarget(Flavor.parse(flavor));
  }

  /**
   * Makes {@link #lint} also report what another server would refuse, or would store differently.
   * The source is still read for its own server, which {@link #withFlavor(Flavor)} sets.
   */
  public SchemaDiff withTarget(Flavor flavor) {
    return with(
        changed -> changed.lint.target = dev.schemadiff.model.internal.flavor.Flavor.of(flavor));
  }

  /**
   * What the {@linkplain #rules rules} find in a schema.
   *
   * @throws dev.schemadiff.model.SchemaException if the source or the baseline cannot be read
   */
  public LintReport lint(Source source) {
    return DeepStack.call(() -> new LintReportView(new Linter(options).lint(source.content)));
  }

  /**
   * Reviews the change from one source to the other. If both are folders of one tool's migrations,
   * each new statement is run in turn on the schema that the old migrations leave. For a history
   * that starts with this change, {@code from} is an empty folder or text. For any other two
   * sources, the plan between them is reviewed. The rules of {@link #lint} report only what the
   * change brings in.
   *
   * @throws dev.schemadiff.model.SchemaException if a source cannot be read. A new statement that
   *     the server would refuse, or a fault in the new history, is a finding instead.
   */
  public Review review(Source from, Source to) {
    return DeepStack.call(
        () -> ReviewView.of(ChangeUnderReview.of(from.content, to.content, options)));
  }

  private SchemaDiff with(Consumer<Options.Builder> change) {
    return new SchemaDiff(options.with(change));
  }
}

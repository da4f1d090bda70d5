package dev.schemadiff.internal.lint.advice;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.cost.StoredValues;
import dev.schemadiff.internal.assess.cost.WrittenCosts;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for another form of a statement that rebuilds its table or blocks writes. The forms that
 * give the same schema are tried first.
 */
final class CheaperForms {
  /**
   * A form to try.
   *
   * @param how what is done differently, as a clause of a sentence
   * @param difference how the schema differs, or null if it must not
   */
  private record Form(AlterText alter, String how, @Nullable String difference) {}

  private final WrittenStatement statement;
  private final TableDiff diff;
  private final Cost cost;
  private final ServerSettings server;

  private CheaperForms(WrittenStatement statement, Cost cost, ServerSettings server) {
    this.statement = statement;
    this.diff = requireNonNull(statement.diff());
    this.cost = cost;
    this.server = server;
  }

  static Optional<Finding> of(WrittenStatement statement, ServerSettings server) {
    Cost cost = requireNonNull(statement.cost);
    boolean isCostly = cost.rebuilds() || cost.blocksWrites();
    if (!isCostly || cost.forced()) {
      return Optional.empty();
    }
    return AlterText.of(statement).flatMap(new CheaperForms(statement, cost, server)::search);
  }

  private Optional<Finding> search(AlterText alter) {
    List<Form> forms = new ArrayList<>();
    forms.add(new Form(alter, "", null));
    Stream.of(
            new Form(alter.map(this::withSetDefault), "by ALTER COLUMN", null),
            new Form(
                alter.map(this::withoutPlacement),
                "without FIRST and AFTER",
                "the columns are in another order"),
            new Form(
                alter.map(this::withMembersAppended),
                "with the new members last",
                "the members are in another order, by which the values sort"),
            new Form(
                alter.map(this::withinOneLengthByte),
                "with a VARCHAR of at most 255 bytes",
                "the column is shorter"),
            new Form(
                alter.map(this::asVirtual),
                "with a VIRTUAL column",
                "the values are worked out when they are read"))
        .filter(form -> !form.alter().equals(alter))
        .forEach(forms::add);
    return forms.stream().flatMap(form -> whole(form).or(() -> split(form)).stream()).findFirst();
  }

  private Optional<Finding> whole(Form form) {
    if (!form.how().isEmpty()) {
      return offer(List.of(new Suggestion.Draft(form.alter())), form, form.how());
    }

    Cost cheapest = WrittenCosts.cheapest(statement.changes, statement.flavor());
    return isCheaper(List.of(cheapest))
        ? offer(
            List.of(new Suggestion.Draft(form.alter())),
            form,
            "with the server's own choice of ALGORITHM and LOCK")
        : Optional.empty();
  }

  /**
   * A statement is instant as a whole or not at all, so columns are better added and dropped on
   * their own. They are dropped last, as an index that loses a column may be left with duplicates.
   */
  private Optional<Finding> split(Form form) {
    AlterText alter = form.alter();
    Predicate<AlterText.Clause> adds =
        clause ->
            clause
                .only(AddElement.class)
                .filter(add -> add.element() instanceof ColumnDefinition)
                .isPresent();
    Predicate<AlterText.Clause> drops =
        clause ->
            clause.only(DropPart.class).filter(drop -> drop.part() == Part.COLUMN).isPresent();
    Predicate<AlterText.Clause> links =
        clause ->
            needsNoForeignKeyCheck()
                && clause
                    .only(AddElement.class)
                    .filter(add -> add.element() instanceof ForeignKeyDefinition)
                    .isPresent();
    List<Suggestion.Draft> drafts =
        Stream.of(
                new Suggestion.Draft(alter.filter(adds)),
                new Suggestion.Draft(alter.filter(adds.or(drops).or(links).negate())),
                new Suggestion.Draft(alter.filter(links), true),
                new Suggestion.Draft(alter.filter(drops)))
            .filter(draft -> !draft.alter().clauses().isEmpty())
            .toList();
    boolean skipsChecks = drafts.stream().anyMatch(Suggestion.Draft::skipsForeignKeyChecks);
    if (drafts.size() == 1 && !skipsChecks) {
      return Optional.empty();
    }
    String how =
        Stream.of(
                form.how(),
                drafts.size() > 1 ? "as " + drafts.size() + " statements" : "",
                skipsChecks ? "with foreign_key_checks off" : "")
            .filter(words -> !words.isEmpty())
            .collect(joining(" and "));
    return offer(drafts, form, how)
        .map(
            finding ->
                skipsChecks
                    ? finding.withNote(
                        "the foreign key is on a new column that holds only NULL, so there is"
                            + " nothing to check")
                    : finding);
  }

  /** Whether each new foreign key is on a new column, and no row can violate it. */
  private boolean needsNoForeignKeyCheck() {
    boolean dropsOne =
        diff.has(Change.ForeignKeyDropped.class) || diff.has(Change.ForeignKeyRedefined.class);
    return statement.changes.checksForeignKeys()
        && !dropsOne
        && diff.changes(Change.ForeignKeyAdded.class).stream().allMatch(this::cannotFail);
  }

  private boolean cannotFail(Change.ForeignKeyAdded added) {
    boolean isThereAlready =
        diff.before().foreignKeys().values().stream()
            .anyMatch(old -> old.reference().equals(added.after().reference()));
    return !isThereAlready
        && statement.risks.stream().noneMatch(risk -> risk.cause().equals(Optional.of(added)));
  }

  private Optional<Finding> offer(List<Suggestion.Draft> drafts, Form form, String how) {
    return Suggestion.of(drafts, statement, statement.namesCost(), server)
        .filter(
            suggestion ->
                isCheaper(suggestion.costs())
                    && (form.difference() != null || suggestion.givesTableOf(statement)))
        .map(
            suggestion ->
                statement
                    .finding(
                        StatementRules.CHEAPER_FORM,
                        how
                            + ", the change to "
                            + statement.subject()
                            + " needs "
                            + saving(suggestion.costs()))
                    .withFix(suggestion.sql())
                    .withNote(
                        suggestion.givesTableOf(statement)
                            ? "this gives the same schema"
                            : "this gives a different schema: " + form.difference()));
  }

  private boolean isCheaper(List<Cost> costs) {
    long rebuilds = costs.stream().filter(Cost::rebuilds).count();
    boolean blocks = costs.stream().anyMatch(Cost::blocksWrites);
    boolean isWorse = rebuilds > (cost.rebuilds() ? 1 : 0) || (blocks && !cost.blocksWrites());
    return !isWorse && !saving(costs).isEmpty();
  }

  /** Empty if nothing is saved. */
  private String saving(List<Cost> costs) {
    List<String> spared = new ArrayList<>();
    if (cost.rebuilds() && costs.stream().noneMatch(Cost::rebuilds)) {
      spared.add(cost.algorithm() == AlterAlgorithm.COPY ? "no copy" : "no rebuild");
    }
    if (cost.blocksWrites() && costs.stream().noneMatch(Cost::blocksWrites)) {
      spared.add("no lock on writes");
    }
    return String.join(" and ", spared);
  }

  /** The column that a MODIFY or CHANGE changes, before and after. */
  private Optional<TableDiff.Kept> columnOf(ChangeColumn change) {
    return diff.kept().stream()
        .filter(column -> column.old().name().equalsIgnoreCase(change.name()))
        .findFirst();
  }

  /** MySQL copies some tables with a CHECK for any MODIFY, and never for SET DEFAULT. */
  private AlterText.Clause withSetDefault(AlterText.Clause clause) {
    return clause
        .only(ChangeColumn.class)
        .filter(change -> change.placement() == null)
        .flatMap(this::columnOf)
        .filter(
            column ->
                column
                    .old()
                    .with(old -> old.defaultValue = column.now().defaultValue())
                    .equals(column.now()))
        .map(
            column ->
                AlterText.Clause.of(
                    new SetDefault(column.now().name(), column.now().defaultValue(), false),
                    statement.flavor()))
        .orElse(clause);
  }

  /** A MODIFY that only moves its column is left alone, as nothing would remain of it. */
  private AlterText.Clause withoutPlacement(AlterText.Clause clause) {
    AlterClause first = clause.parsed().get(0);
    boolean isPlaced =
        first instanceof AddElement add
            ? add.placement() != null
            : first instanceof ChangeColumn change
                && change.placement() != null
                && columnOf(change)
                    .filter(column -> !column.old().equals(column.now()))
                    .isPresent();
    if (!isPlaced) {
      return clause;
    }
    List<Token> tokens =
        WrittenStatement.tokens(clause.sql(), statement.executed.dialect()).lexed().tokens();
    // The last token marks the end.
    int last = tokens.size() - 2;
    Token kept = tokens.get(tokens.get(last - 1).is("AFTER") ? last - 2 : last - 1);
    return new AlterText.Clause(clause.sql().substring(0, kept.end()), clause.parsed());
  }

  private AlterText.Clause withMembersAppended(AlterText.Clause clause) {
    return withType(
        clause,
        column -> {
          DataType from = column.old().type();
          DataType to = column.now().type();
          boolean grows =
              to.members().size() > from.members().size()
                  && to.members().containsAll(from.members());
          return from.kind() == to.kind() && grows
              ? to.withMembers(
                  Stream.concat(from.members().stream(), to.members().stream()).distinct().toList())
              : to;
        });
  }

  /**
   * A longer value needs a second byte for its length, and so every row changes. A length far below
   * the one that is asked for is no answer.
   */
  private AlterText.Clause withinOneLengthByte(AlterText.Clause clause) {
    return withType(
        clause,
        column -> {
          DataType from = column.old().type();
          DataType to = column.now().type();
          int most = StoredValues.ONE_LENGTH_BYTE / column.now().bytesPerCharacter();
          boolean varies = to.kind() == TypeKind.VARCHAR || to.kind() == TypeKind.VARBINARY;
          boolean isNear = from.length() < most && most < to.length() && to.length() <= 2 * most;
          return varies && from.kind() == to.kind() && isNear ? to.withLength(most) : to;
        });
  }

  private AlterText.Clause withType(
      AlterText.Clause clause, Function<TableDiff.Kept, DataType> choice) {
    ChangeColumn change = clause.only(ChangeColumn.class).orElse(null);
    TableDiff.Kept column = change == null ? null : columnOf(change).orElse(null);
    if (change == null || column == null || choice.apply(column).equals(column.now().type())) {
      return clause;
    }
    return ColumnAdvice.redefining(
        change,
        column.now().with(other -> other.type = choice.apply(column)),
        diff.after(),
        statement.flavor());
  }

  private AlterText.Clause asVirtual(AlterText.Clause clause) {
    AddElement add = clause.only(AddElement.class).orElse(null);
    if (add == null || !(add.element() instanceof ColumnDefinition definition)) {
      return clause;
    }
    Column column = diff.after().column(definition.column().name()).orElseThrow();
    Generation.GeneratedAs generated = column.generatedAs();
    if (generated == null || !generated.stored()) {
      return clause;
    }
    Column virtual =
        column.with(
            other -> other.generation = new Generation.GeneratedAs(generated.expression(), false));
    return AlterText.Clause.of(
        new AddElement(
            Definitions.column(virtual, diff.after(), statement.flavor()), add.placement(), false),
        statement.flavor());
  }
}

package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.table.Precision;
import dev.schemadiff.internal.pull.table.TableChange;
import dev.schemadiff.internal.pull.table.TableEditor;
import dev.schemadiff.internal.pull.text.Gaps;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.internal.pull.text.TokenMerge;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.parse.StatementParser;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Edits the objects that the files have in another form. */
record ChangedObjects(Workspace workspace, Layout layout, ObjectText text, TriggerOrder triggers) {
  /** Returns the precision that it has used, which is coarser if the given one changes nothing. */
  Precision edit(Mismatch mismatch, ObjectName oldName, Precision least) {
    List<Written> statements =
        workspace.defining(new Mismatch(new Subject(mismatch.kind(), oldName), null, null));
    Optional<TableChange> table =
        workspace
            .comparison
            .fresh()
            .table(oldName)
            .filter(own -> mismatch.kind() == ObjectKind.TABLE)
            .map(
                own ->
                    new TableChange(
                        own,
                        (Table) requireNonNull(mismatch.before()),
                        (Table) requireNonNull(mismatch.after())));
    table.ifPresent(change -> lookAfterRows(mismatch, oldName, change, statements.get(0)));
    if (mismatch.after() instanceof View view) {
      StandIns.update(workspace, mismatch.name(), view, statements.get(0));
    }
    for (Precision precision = least;
        precision != Precision.STATEMENT;
        precision = precision.coarser()) {
      try {
        if (table.isPresent()
            ? editTable(mismatch, statements, table.get(), precision)
            : editOther(mismatch, statements, precision)) {
          return precision;
        }
      } catch (Refusal doesNotParse) {
        // An edit may have cut through a version comment. The next is coarser.
      }
    }
    rewrite(mismatch, statements);
    return Precision.STATEMENT;
  }

  private void lookAfterRows(
      Mismatch mismatch, ObjectName oldName, TableChange change, Written create) {
    new SeedRows(workspace)
        .fit(mismatch.subject(), change, workspace.outline.about(ObjectKind.TABLE, oldName));
    change
        .renamedColumns()
        .forEach(
            (from, to) ->
                TableRenames.warn(
                    workspace,
                    create,
                    "column " + quote(to) + " of " + mismatch.subject(),
                    change.before().column(from).orElseThrow().name()));
  }

  private static ObjectName writtenName(Written create, Mismatch mismatch) {
    ObjectName written = requireNonNull(create.name());
    return written.name().equalsIgnoreCase(mismatch.name().name())
        ? written
        : new ObjectName(written.database(), mismatch.name().name());
  }

  private boolean editTable(
      Mismatch mismatch, List<Written> statements, TableChange change, Precision precision) {
    Written create = statements.get(0);
    if (!TableEditor.listsColumns(create)) {
      return false;
    }
    TableEditor.Parents parents = new ForeignKeyNeeds(workspace, layout, mismatch.name());
    TableEditor.Result result =
        new TableEditor(
                writtenName(create, mismatch), workspace.styleOf(create), precision, parents)
            .edit(statements, change);
    boolean isRenamed = !change.before().name().equals(change.after().name());
    for (Written statement : statements) {
      String sql = result.replaced().getOrDefault(statement, statement.text());
      if (sql.isEmpty()) {
        workspace.remove(statement);
      } else if (isRenamed || result.replaced().containsKey(statement)) {
        workspace.replace(
            statement, isRenamed ? TableRenames.renamed(sql, change, workspace.style()) : sql);
      }
    }
    result
        .added()
        .forEach(
            added ->
                workspace.insertAfter(
                    added.after(),
                    ObjectText.withSettings(List.of(added.sql()), added.settings())));
    return isRenamed || !result.isEmpty();
  }

  /** A trigger whose place in the order is all that differs may be put right by another's edit. */
  private boolean editOther(Mismatch mismatch, List<Written> statements, Precision precision) {
    if (precision != Precision.TOKENS) {
      return false;
    }
    Written create = statements.get(0);
    ObjectName name = writtenName(create, mismatch);
    SchemaObject before = requireNonNull(mismatch.before());
    SchemaObject after = requireNonNull(mismatch.after());
    boolean keepsQuery =
        before instanceof View old
            && after instanceof View view
            && old.query().equals(view.query());
    if (keepsQuery) {
      after =
          ((View) after).with(after.name(), ((View) after).algorithm(), ((View) before).query());
    }
    Snippet own = create.snippet();
    String merged =
        TokenMerge.merge(
            own,
            text.create(
                name,
                text.withDefinerAsInFiles(mismatch, before),
                TriggerOrder.placeIn(create),
                !keepsQuery),
            text.create(
                name,
                text.withDefinerAsInFiles(mismatch, after),
                triggers.placeOf(mismatch.subject()),
                !keepsQuery));
    if (merged.equals(own.text())) {
      return before instanceof Trigger old
          && after instanceof Trigger trigger
          && old.order() != trigger.order();
    }
    boolean bodyHasLines =
        after instanceof Program program && Gaps.hasLineBreak(program.text().text());
    if (!Gaps.hasLineBreak(own.text()) && !bodyHasLines) {
      merged = merged.replaceAll("\n *", " ");
    }
    StatementParser.statement(new SqlText(merged, own.dialect()).tokens());
    workspace.replace(create, merged);
    return true;
  }

  /** Writes the CREATE afresh, and removes the ALTERs. Its comments are kept above it. */
  private void rewrite(Mismatch mismatch, List<Written> statements) {
    Written create = statements.get(0);
    boolean precedesParent =
        mismatch.after() instanceof Table table
            && layout.precedesParent(mismatch.name(), table, create.outline(), create.index());
    String script =
        text.script(
            mismatch,
            new ObjectText.Site(
                writtenName(create, mismatch),
                workspace.styleOf(create),
                create.session(),
                triggers.placeOf(mismatch.subject()),
                precedesParent));
    String comments =
        statements.stream()
            .flatMap(ChangedObjects::commentsIn)
            .filter(comment -> !comment.contains("@renamed") && !script.contains(comment))
            .map(comment -> comment + "\n")
            .collect(joining());
    workspace.replaceWithLines(create, comments + script);
    statements.stream().filter(statement -> statement.is(Role.ALTER)).forEach(workspace::remove);
  }

  private static Stream<String> commentsIn(Written statement) {
    Snippet sql =
        Snippet.of(
            statement.text().replaceAll("\\\\(?=[\\r\\n])", ""), statement.session().dialect());
    return IntStream.range(0, sql.size())
        .mapToObj(sql::gapBefore)
        .flatMap(gap -> Gaps.comments(gap).stream());
  }
}

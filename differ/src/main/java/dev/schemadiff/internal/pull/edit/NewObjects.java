package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.pull.edit.Layout.Place;
import dev.schemadiff.internal.pull.outline.Blocks;
import dev.schemadiff.internal.pull.outline.FileOutline;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.outline.Written.Session;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the objects that the files lack, each after those that it needs. */
record NewObjects(Workspace workspace, Layout layout, ObjectText text, TriggerOrder triggers) {
  void add(List<Mismatch> missing) {
    Map<Subject, Mismatch> bySubject = new LinkedHashMap<>();
    missing.stream()
        .sorted(
            Comparator.comparing(Mismatch::kind)
                .thenComparingInt(
                    one -> one.after() instanceof Trigger trigger ? trigger.order() : 0))
        .forEach(one -> bySubject.put(one.subject(), one));
    Function<Subject, List<Subject>> needs =
        subject ->
            needs(requireNonNull(bySubject.get(subject))).filter(bySubject::containsKey).toList();
    for (Subject subject : DependencyOrder.sort(bySubject.keySet(), needs)) {
      add(requireNonNull(bySubject.get(subject)));
    }
  }

  private static Stream<Subject> needs(Mismatch mismatch) {
    if (mismatch.after() instanceof Table table) {
      return Layout.parentsOf(mismatch.name(), table).stream()
          .map(parent -> new Subject(ObjectKind.TABLE, parent));
    }
    return mismatch.after() instanceof View view
        ? view.query().mentions().stream()
            .map(read -> new Subject(ObjectKind.VIEW, read.in(mismatch.name().database())))
        : Stream.empty();
  }

  private void add(Mismatch mismatch) {
    SchemaObject object = requireNonNull(mismatch.after());
    Place place = layout.placeFor(mismatch.name(), object);
    FileOutline file = place.file();
    Session session = sessionAt(place, mismatch.name());
    ObjectName name = nameAt(mismatch.name(), session, place.model());
    boolean precedesParent =
        object instanceof Table table
            && layout.precedesParent(mismatch.name(), table, file, place.index());
    String script =
        likeModel(
            text.script(
                mismatch,
                new ObjectText.Site(
                    name,
                    workspace.style(),
                    session,
                    triggers.placeOf(mismatch.subject()),
                    precedesParent)),
            new Subject(object.kind(), name),
            place.model(),
            session.delimiter());
    if (file == null) {
      String use =
          session.database() == null
              ? ""
              : workspace.style().words("USE " + quote(session.database())) + ";\n\n";
      workspace.edits.addFile(place.folder(), object.name(), use + script);
    } else if (place.after() == null) {
      workspace.edits.of(file).insertAtStart(script);
    } else {
      workspace.edits.of(file).insertAfter(place.after(), script);
    }
  }

  /** A new file starts with USE if its neighbour has one. */
  private Session sessionAt(Place place, ObjectName name) {
    if (place.after() != null) {
      return place.after().session();
    }
    Written model = place.model();
    boolean modelUses =
        model != null && model.session().database() != null && model.kind() != ObjectKind.VIEW;
    boolean uses = place.file() == null && modelUses;
    Dialect dialect =
        new Dialect(workspace.flavor(), workspace.comparison.server().variables().mode(), null);
    return new Session(";", uses ? workspace.outline.databaseOf(name) : null, true, dialect);
  }

  private ObjectName nameAt(ObjectName name, Session session, @Nullable Written model) {
    String database = workspace.outline.databaseOf(name);
    boolean modelIsQualified = model != null && requireNonNull(model.name()).database() != null;
    boolean isCurrent =
        session.database() == null ? !workspace.isQualified() : session.database().equals(database);
    return new ObjectName(isCurrent && !modelIsQualified ? null : database, name.name());
  }

  /** Adds what the neighbour has around its CREATE: a DROP, and in a dump a banner and SETs. */
  private String likeModel(
      String script, Subject subject, @Nullable Written model, String delimiter) {
    if (model == null) {
      return script;
    }
    Written first = Blocks.first(model);
    String drop =
        first.is(Role.DROP)
            ? workspace.style().words("DROP " + subject.kind() + " IF EXISTS " + subject.name())
                + delimiter
                + "\n"
            : "";
    if (subject.kind() != ObjectKind.TABLE) {
      return drop + script;
    }
    StringBuilder before = new StringBuilder(banner(first, model, subject.name()) + drop);
    StringBuilder after = new StringBuilder();
    for (Written setting : Blocks.settingsAround(model)) {
      if (setting.text().contains("character_set_client")
          && !setting.text().contains("@schemadiff_")) {
        (setting.follows(model) ? after : before)
            .append(setting.text())
            .append(delimiter)
            .append('\n');
      }
    }
    return before + script + after;
  }

  private static String banner(Written first, Written model, ObjectName name) {
    String gap = first.gapBefore().replace("\r\n", "\n");
    String title = "-- Table structure for table " + quote(requireNonNull(model.name()).name());
    return gap.contains("--\n" + title + "\n--\n")
        ? "--\n-- Table structure for table " + Quoting.oneLine(quote(name.name())) + "\n--\n\n"
        : "";
  }
}

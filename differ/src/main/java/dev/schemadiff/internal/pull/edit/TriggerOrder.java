package dev.schemadiff.internal.pull.edit;

import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.TriggerPlace;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The FOLLOWS and PRECEDES that give triggers their firing order, so that no statement has to be
 * moved. Only the triggers of a table and moment whose order changes have an entry.
 */
final class TriggerOrder {
  /** The triggers that fire together. */
  private record Group(@Nullable String database, String table, String moment) {}

  private final Workspace workspace;
  private final Map<ObjectName, Optional<TriggerPlace>> places = new LinkedHashMap<>();

  TriggerOrder(Workspace workspace) {
    this.workspace = workspace;
    Map<Group, List<ObjectName>> before = groups(workspace.comparison.target());
    groups(workspace.source())
        .forEach(
            (group, names) -> {
              if (!names.equals(before.get(group))) {
                arrange(names);
              }
            });
  }

  private static Map<Group, List<ObjectName>> groups(Schema schema) {
    return schema.all(Trigger.class).stream()
        .sorted(Comparator.comparingInt(trigger -> trigger.object().order()))
        .collect(
            Collectors.groupingBy(
                trigger ->
                    new Group(
                        trigger.name().database(),
                        trigger.object().table(),
                        trigger.object().moment()),
                LinkedHashMap::new,
                Collectors.mapping(Named::name, Collectors.toList())));
  }

  private Optional<Written> creation(ObjectName trigger) {
    return workspace.outline.defining(ObjectKind.TRIGGER, trigger).stream().findFirst();
  }

  /**
   * The files of a folder are read in any order, so there each trigger names its predecessor.
   * Within one file, each is placed among those that stand before it. New ones come last.
   */
  private void arrange(List<ObjectName> wanted) {
    List<Written> written = wanted.stream().flatMap(name -> creation(name).stream()).toList();
    boolean shareFile =
        written.size() == wanted.size()
            && written.stream().map(Written::outline).distinct().count() == 1;
    if (workspace.files.isFolder() && !shareFile) {
      for (int i = 0; i < wanted.size(); i++) {
        places.put(wanted.get(i), i == 0 ? Optional.empty() : follows(wanted.get(i - 1)));
      }
      return;
    }
    TreeSet<Integer> created = new TreeSet<>();
    for (ObjectName name :
        wanted.stream().sorted(Comparator.comparingInt(this::indexOf)).toList()) {
      int position = wanted.indexOf(name);
      Integer next = created.higher(position);
      Integer previous = created.lower(position);
      if (next != null) {
        places.put(name, Optional.of(new TriggerPlace(false, wanted.get(next).name())));
      } else {
        Optional<TriggerPlace> implied =
            previous == null ? Optional.empty() : follows(wanted.get(previous));
        places.put(
            name,
            implied.filter(
                place -> place.equals(creation(name).map(TriggerOrder::placeIn).orElse(null))));
      }
      created.add(position);
    }
  }

  private int indexOf(ObjectName trigger) {
    return creation(trigger).map(Written::index).orElse(Integer.MAX_VALUE);
  }

  private static Optional<TriggerPlace> follows(ObjectName other) {
    return Optional.of(new TriggerPlace(true, other.name()));
  }

  static @Nullable TriggerPlace placeIn(Written statement) {
    return statement.statement() instanceof CreateTrigger create ? create.place() : null;
  }

  /** The clause that an object is to have, which is null for anything but a trigger. */
  @Nullable TriggerPlace placeOf(Subject subject) {
    if (subject.kind() != ObjectKind.TRIGGER) {
      return null;
    }
    return places
        .getOrDefault(subject.name(), creation(subject.name()).map(TriggerOrder::placeIn))
        .orElse(null);
  }

  /** The triggers that are as they should be, but for their clause. */
  List<Mismatch> misplaced() {
    List<Mismatch> misplaced = new ArrayList<>();
    places.forEach(
        (name, place) -> {
          SchemaObject trigger = workspace.source().find(ObjectKind.TRIGGER, name).orElseThrow();
          SchemaObject written =
              workspace.comparison.target().find(ObjectKind.TRIGGER, name).orElse(null);
          if (trigger.equals(written) && !place.equals(creation(name).map(TriggerOrder::placeIn))) {
            misplaced.add(new Mismatch(new Subject(ObjectKind.TRIGGER, name), written, trigger));
          }
        });
    return misplaced;
  }
}

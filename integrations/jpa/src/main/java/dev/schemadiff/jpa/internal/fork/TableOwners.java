package dev.schemadiff.jpa.internal.fork;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.hibernate.boot.Metadata;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.UnionSubclass;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Which entities each table is for, and which tables take their ids from each generator. */
final class TableOwners {
  private final Map<String, Set<String>> entities = new HashMap<>();
  private final Map<String, Set<String>> generators = new HashMap<>();

  TableOwners(Metadata metadata, SessionFactoryImplementor factory)
      throws ReflectiveOperationException {
    for (PersistentClass entity : metadata.getEntityBindings()) {
      String name = entity.getEntityName();
      add(entities, entity.getTable().getName(), name);
      entity.getJoins().forEach(join -> add(entities, join.getTable().getName(), name));
      if (holdsIds(entity)) {
        addGenerator(entity, generator(factory.getMappingMetamodel().getEntityDescriptor(name)));
      }
    }
    for (org.hibernate.mapping.Collection collection : metadata.getCollectionBindings()) {
      if (!collection.isOneToMany() && !collection.isInverse()) {
        add(entities, collection.getCollectionTable().getName(), collection.getRole());
      }
    }
  }

  /** The names of entities and collections, by the name of their table or sequence. */
  Map<String, Set<String>> entities() {
    return entities;
  }

  /**
   * By the name of a generator's table or sequence, what it serves: {@code generator `order_seq`
   * serves `orders`.`id` step 50}. A plan starts a new generator above the ids in those columns.
   */
  Map<String, Set<String>> generators() {
    return generators;
  }

  /** With a table for each class, each has ids of its own. Otherwise the root's table has all. */
  private static boolean holdsIds(PersistentClass entity) {
    return (entity.getSuperclass() == null || entity instanceof UnionSubclass)
        && entity.getTable().isPhysicalTable();
  }

  private void addGenerator(PersistentClass entity, @Nullable Object generator) {
    if (generator instanceof SequenceStyleGenerator sequence) {
      String name = sequence.getDatabaseStructure().getPhysicalName().getObjectName().getText();
      addUse(entity, name, "", sequence.getOptimizer().getIncrementSize());
    } else if (generator instanceof TableGenerator table) {
      String row = table.getSegmentValue().replace("\\", "\\\\").replace("'", "''");
      addUse(
          entity,
          Script.lastName(table.getTableName()),
          " row '" + row + "'",
          table.getIncrementSize());
    }
  }

  private void addUse(PersistentClass entity, String generator, String row, int step) {
    add(entities, generator, entity.getEntityName());
    add(
        generators,
        generator,
        "generator %s%s serves %s.%s step %s"
            .formatted(
                quoted(generator),
                row,
                quoted(entity.getTable().getName()),
                quoted(entity.getIdentifier().getColumns().get(0).getName()),
                step));
  }

  /** The method has had its name since Hibernate 6.2. */
  private static @Nullable Object generator(EntityPersister persister)
      throws ReflectiveOperationException {
    try {
      return EntityPersister.class.getMethod("getGenerator").invoke(persister);
    } catch (NoSuchMethodException e) {
      return EntityPersister.class.getMethod("getIdentifierGenerator").invoke(persister);
    }
  }

  private static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  private static void add(Map<String, Set<String>> map, String key, String value) {
    map.computeIfAbsent(key, unused -> new TreeSet<>()).add(value);
  }
}

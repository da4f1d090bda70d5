package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.workaround.Workaround;

/** A workaround that drops a foreign key which does not change, and adds it again. */
public interface ForeignKeyRecreation extends Workaround {
  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }

  @Override
  default String remedy() {
    return "The foreign key is dropped, and added again later.";
  }

  boolean recreates(Link link);

  /** One that a change to the child or to the parent needs, whatever happens at the other end. */
  interface AtEitherEnd extends ForeignKeyRecreation {
    boolean isNeededAt(Link.End end);

    @Override
    default boolean recreates(Link link) {
      return link.alteredEnds().anyMatch(this::isNeededAt);
    }

    /**
     * Whether the trouble is with the parent's indexes. Then a foreign key that is only dropped
     * must also go before the parent's statements, and one that is only added must come after them.
     */
    default boolean concernsIndexes() {
      return false;
    }
  }
}

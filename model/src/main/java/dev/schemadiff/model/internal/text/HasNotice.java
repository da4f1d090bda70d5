package dev.schemadiff.model.internal.text;

/** A diagnostic of another class than {@link Notice}, whose text a {@link Spelling} can write. */
public interface HasNotice {
  Notice notice();

  /** The notice with just the message and the notes, and nothing else that its text adds. */
  Notice bare();
}

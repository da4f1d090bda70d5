package dev.schemadiff.model.internal.text;

/** A diagnostic of another class than {@link Notice}, whose text a {@link Spelling} can write. */
public interface HasNotice {
  Notice notice();
}

package dev.schemadiff;

/**
 * One kind of {@link Finding}. {@link SchemaDiff#rules} lists them all.
 *
 * <p>Only schemadiff implements this interface, and later releases may add methods to it.
 */
public interface Rule {
  /** The name, such as {@code no-primary-key}. It keeps its meaning from release to release. */
  String name();

  /** The level that it has unless {@link SchemaDiff#withLevel} sets another. */
  Level level();

  /** What it finds, in one sentence of Markdown. */
  String summary();

  /** The summary, and then why that matters, in Markdown. */
  String description();
}

package dev.schemadiff.internal.drift;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Location;
import org.jspecify.annotations.Nullable;

/**
 * One difference in an object.
 *
 * @param part the kind of thing that differs, such as a column, or the object's own kind
 * @param name the part's name, unless it is the object itself
 * @param attribute what of it differs, where it is CHANGED
 * @param location where it is defined as expected, if it is
 */
public record Detail(
    Status status,
    String part,
    @Nullable String name,
    @Nullable String attribute,
    @Nullable String actual,
    @Nullable String expected,
    @Nullable Location location) {
  static Detail changed(
      String part, @Nullable String name, Attribute attribute, @Nullable Location location) {
    return new Detail(
        Status.CHANGED,
        part,
        name,
        attribute.name(),
        attribute.before(),
        attribute.after(),
        location);
  }

  /** Such as {@code users.email: length 191, expected 255}. */
  public String sentence(String object) {
    return switch (status) {
      case MISSING -> object + ": lacks " + title();
      case UNEXPECTED -> object + ": has unexpected " + title();
      case CHANGED ->
          "%s: %s %s, expected %s".formatted(subject(object), attribute, actual, expected);
    };
  }

  private String subject(String object) {
    if (name == null) {
      return object;
    }
    return part.equals("column") ? object + "." + name : object + ", " + title();
  }

  public String title() {
    return name == null ? part : part + " " + quote(name);
  }
}

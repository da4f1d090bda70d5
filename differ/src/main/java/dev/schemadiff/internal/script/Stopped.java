package dev.schemadiff.internal.script;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;

/** A plan that a safety gate does not let through. */
public final class Stopped extends SchemaException {
  private static final long serialVersionUID = 1L;

  public Stopped(String headline, List<String> reasons) {
    super(
        "schemadiff: refused: "
            + headline
            + reasons.stream().map(reason -> "\n  " + Quoting.oneLine(reason)).collect(joining()));
  }
}

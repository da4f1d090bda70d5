package dev.schemadiff.internal.drift;

import static dev.schemadiff.model.internal.text.Names.fold;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.schemadiff.model.internal.text.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object that is not as expected.
 *
 * @param name with its database, where the comparison has several
 * @param actualSql null if it is MISSING
 * @param expectedSql null if it is UNEXPECTED
 */
public record Difference(
    Status status,
    String kind,
    String name,
    @Nullable Location location,
    List<Detail> details,
    @Nullable String actualSql,
    @Nullable String expectedSql) {
  private static final int CONTEXT_LINES = 2;

  /** A line for each detail, or one for the object. */
  public List<String> sentences() {
    return details.isEmpty()
        ? List.of(
            name
                + ": "
                + kind
                + (status == Status.CHANGED ? " differs" : " is " + fold(status.name())))
        : details.stream().map(detail -> detail.sentence(name)).toList();
  }

  public List<String> actualLines() {
    return lines(actualSql);
  }

  public List<String> expectedLines() {
    return lines(expectedSql);
  }

  /** A unified diff from the actual definition to the expected one, without file headers. */
  public List<String> diff() {
    return UnifiedDiffUtils.generateUnifiedDiff(
            "actual",
            "expected",
            actualLines(),
            DiffUtils.diff(actualLines(), expectedLines()),
            CONTEXT_LINES)
        .stream()
        .skip(2)
        .toList();
  }

  private static List<String> lines(@Nullable String sql) {
    return sql == null ? List.of() : sql.lines().toList();
  }
}

package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Recordings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Our own samples, damaged at random: each must end in a schema or in an error that says where. */
class MutationTest {
  private static final Pattern PIECE = Pattern.compile("\\w+|\\s+|.", Pattern.DOTALL);
  private static final List<String> ODD =
      List.of(
          "(",
          ")",
          ",",
          "'",
          "`",
          "\"",
          ";",
          "/*",
          "/*!",
          "--",
          "\\",
          "@",
          ".",
          "-",
          "0",
          "-1",
          "99999999999999999999",
          "1e999",
          "0x",
          "''",
          "``",
          "NULL",
          "DEFAULT",
          "\0",
          "é");

  @Test
  void everyInputEndsInASchemaOrALocatedError() {
    Random random = new Random(Long.getLong("seed", 1));
    List<Case> cases = Case.all();
    Map<String, String> faults = new TreeMap<>();
    for (int round = 0; round < 100 * Integer.getInteger("rounds", 60); round++) {
      Case example = cases.get(random.nextInt(cases.size()));
      String text =
          mutated(
              random.nextBoolean() ? example.oldSql() : example.newSql(),
              cases.get(random.nextInt(cases.size())).newSql(),
              random);
      try {
        SchemaDiff.create()
            .withFlavor(Recordings.FLAVORS.get(random.nextInt(Recordings.FLAVORS.size())))
            .show(Source.ofText("input", text));
      } catch (SchemaException e) {
        if (!e.getMessage().matches("(?s)input:\\d+.*")) {
          faults.putIfAbsent(e.getMessage(), text);
        }
      } catch (RuntimeException e) {
        faults.putIfAbsent(
            e.toString().lines().findFirst().orElseThrow()
                + Stream.of(e.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith("dev."))
                    .limit(2)
                    .toList(),
            text);
      }
    }
    assertThat(faults).isEmpty();
  }

  private static String mutated(String text, String donor, Random random) {
    List<String> pieces =
        new ArrayList<>(PIECE.matcher(text + " ").results().map(MatchResult::group).toList());
    List<String> donated = PIECE.matcher(donor + " ").results().map(MatchResult::group).toList();
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(pieces.size());
      int from = random.nextInt(donated.size());
      pieces.set(
          at,
          switch (random.nextInt(5)) {
            case 0 -> "";
            case 1 -> ODD.get(random.nextInt(ODD.size()));
            case 2 -> pieces.get(random.nextInt(pieces.size()));
            case 3 -> donated.get(from);
            default ->
                pieces.get(at)
                    + " "
                    + String.join(
                        "",
                        donated.subList(from, Math.min(donated.size(), from + random.nextInt(8))))
                    + " ";
          });
    }
    return String.join("", pieces);
  }
}

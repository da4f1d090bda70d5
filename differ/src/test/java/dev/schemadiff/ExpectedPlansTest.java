package dev.schemadiff;

import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Expected;
import dev.schemadiff.testing.Recordings;
import dev.schemadiff.testing.TaggedLines;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The script for each case on each of its flavors is the one in {@code src/test/plans}. The files
 * show what a change does to the output. That the scripts are right is shown by {@code CasesTest},
 * which runs them on the servers.
 */
class ExpectedPlansTest {
  @TestFactory
  Stream<DynamicTest> plans() {
    return Case.byFile().entrySet().stream().flatMap(file -> tests(file.getKey(), file.getValue()));
  }

  private static Stream<DynamicTest> tests(String file, List<Case> cases) {
    Map<String, Supplier<String>> plans = new LinkedHashMap<>();
    cases.forEach(example -> plans.put(example.title(), () -> scripts(example)));
    return Expected.blocks(Checkout.path("differ/src/test/plans/" + file + ".txt"), plans);
  }

  private static String scripts(Case example) {
    Map<String, String> scripts = new LinkedHashMap<>();
    for (String flavor : Recordings.FLAVORS.stream().filter(example::runsOn).toList()) {
      String script =
          withFlags(example)
              .withFlavor(flavor)
              .diff(
                  Source.ofText("old.sql", example.oldSql()),
                  Source.ofText("new.sql", example.newSql()))
              .toSql();
      // The first line names the sources and the flavor, and empty lines part the statements.
      scripts.put(
          flavor, script.replaceFirst("^-- schemadiff: .*\n\n", "").replace(";\n\n", ";\n"));
    }
    return TaggedLines.merge(scripts);
  }

  /** The library's equivalent of the case's command-line flags. */
  private static SchemaDiff withFlags(Case example) {
    SchemaDiff differ = SchemaDiff.create();
    for (Iterator<String> words = example.words("flags").iterator(); words.hasNext(); ) {
      String flag = words.next();
      differ =
          switch (flag) {
            case "--online" -> differ.withOnline(true);
            case "--partitions" ->
                differ.withPartitions(PartitionMode.valueOf(constant(words.next())));
            case "--include" -> withEach(differ, words.next(), SchemaDiff::including);
            case "--exclude" -> withEach(differ, words.next(), SchemaDiff::excluding);
            case "--ignore" ->
                withEach(
                    differ,
                    constant(words.next()),
                    (changed, name) -> changed.ignoring(Ignore.valueOf(name)));
            default -> throw new IllegalArgumentException("add " + flag + " to ExpectedPlansTest");
          };
    }
    return differ;
  }

  private static SchemaDiff withEach(
      SchemaDiff differ, String commaList, BiFunction<SchemaDiff, String, SchemaDiff> option) {
    SchemaDiff changed = differ;
    for (String value : commaList.split(",", -1)) {
      changed = option.apply(changed, value);
    }
    return changed;
  }

  private static String constant(String word) {
    return word.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}

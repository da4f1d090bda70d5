package dev.schemadiff.samples;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.samples.server.Share;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every case on every server: the plan, its reverse, each file against its dump, and {@code
 * show}.
 */
public class CasesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> cases() {
    return Servers.FLAVORS.stream()
        .flatMap(
            flavor ->
                Share.cases(flavor)
                    .map(
                        example ->
                            dynamicTest(
                                example.name() + " on " + flavor,
                                () -> new Trial(example, Servers.get(flavor), folder).run())));
  }
}

package dev.schemadiff.samples.apply;

import static dev.schemadiff.samples.apply.Applying.assertStatus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which lines of the project's file let {@code apply} discard data. */
class StoredPermissionTest {
  @TempDir Path folder;

  private Applying dropping(String lines) {
    Applying apply =
        Applying.of(
            "mysql-8.4",
            folder,
            "CREATE TABLE t (id INT PRIMARY KEY, a INT); INSERT INTO t VALUES (1, 2);",
            "CREATE TABLE t (id INT PRIMARY KEY);");
    String url = apply.server().url();
    Tool.write(
        folder,
        ".schemadiff.properties",
        "env.test.url=%s\nenv.real.url=%s\n".formatted(url, url) + lines);
    return apply;
  }

  private Processes.Result applyTo(String... live) {
    return Tool.runIn(
        folder,
        Stream.of(new String[] {"apply", "--yes"}, live, new String[] {"new.sql"})
            .flatMap(Stream::of)
            .toArray(String[]::new));
  }

  @Test
  void theLineForWritingMigrationsDoesNot() {
    Applying apply = dropping("allow-destructive=true\n");
    Tool.write(folder, "targets", "env:real\n");
    String cure = "as a flag or as env.NAME.allow-destructive=true";
    assertStatus(apply.run("--yes"), 3, cure);
    assertStatus(applyTo("env:real"), 3, cure);
    assertStatus(applyTo("--targets", "targets"), 3, cure);
    assertThat(apply.server().column("SELECT a FROM t")).containsExactly("2");

    assertStatus(apply.run("--yes", "--allow-destructive"), 0);
    apply.assertEqual();
  }

  @Test
  void anEnvironmentsLineDoesForThatEnvironment() {
    Applying apply = dropping("env.test.allow-destructive=true\n");
    assertStatus(applyTo("env:real"), 3);
    assertStatus(applyTo("--allow-destructive=false", "env:test"), 3);
    assertStatus(applyTo("env:test"), 0);
    apply.assertEqual();
  }
}

package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mistaken command line never ends with the exit status that means "no difference". */
class ArgumentsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSchemas() throws IOException {
    Files.writeString(folder.resolve("old.sql"), "CREATE TABLE t (a INT);");
    Files.writeString(folder.resolve("new.sql"), "CREATE TABLE t (a INT, b INT);");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-u root -h db1 shop new.sql",
        "-h db1 shop new.sql",
        "-hdb1 shop new.sql",
        "shop new.sql -h db1",
        "show -h db1",
        "drift new.sql -uroot -pS3cret",
        "-phS3cret old.sql new.sql",
        "-pVS3cret old.sql new.sql",
        "old.sql new.sql -p S3cret",
        "-p=S3cret old.sql new.sql",
        "--password S3cret old.sql new.sql",
        "--user=root --password=S3cret --host=db1 shop new.sql",
        "-P 3307 shop new.sql",
        "-S /run/mysqld.sock shop new.sql"
      })
  void theClientsOptionsAreAnErrorThatShowsTheUrlForm(String arguments) {
    Run run = Run.in(folder, arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("mysql://user@host:3306/database").doesNotContain("S3cret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "show mysql+pymysql://root:S3cret@db1/shop",
        "show r2dbc:mysql://root:S3cret@db1/shop",
        "show root:S3cret@tcp(db1:3306)/shop",
        "show --db-password=S3cret old.sql"
      })
  void anotherToolsWayToGiveAPasswordDoesNotShowIt(String arguments) {
    Run run = Run.in(folder, arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("error: ").doesNotContain("S3cret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-h", "--help", "show -h", "diff -h", "-h show", "old.sql -h", "--help old.sql"})
  void helpIsStillHelp(String arguments) {
    Run run = Run.in(folder, arguments);
    assertThat(run.status()).isZero();
    assertThat(run.out()).startsWith("Usage: schemadiff");
  }

  @Test
  void aValueOrAFileMayLookLikeAClientsOption() throws IOException {
    Files.copy(folder.resolve("old.sql"), folder.resolve("-uold.sql"));
    assertThat(Run.in(folder, "--exclude -u* -p=false -- -uold.sql old.sql"))
        .isEqualTo(new Run(0, "", ""));
  }

  @Test
  void diffIsACommandAndMayStillBeAFile() throws IOException {
    Run unnamed = Run.in(folder, "old.sql new.sql");
    assertThat(unnamed.out()).contains("ADD COLUMN `b`");
    assertThat(Run.in(folder, "diff old.sql new.sql")).isEqualTo(unnamed);
    assertThat(Run.in(folder, "diff new.sql").err()).contains("NEW is missing");

    Files.writeString(folder.resolve("diff"), "CREATE TABLE t (a INT, b INT, c INT);");
    assertThat(Run.in(folder, "diff old.sql new.sql")).isEqualTo(unnamed);
    assertThat(Run.in(folder, "diff --flavor mysql-8.0 new.sql").out()).contains("DROP COLUMN `c`");
    assertThat(Run.in(folder, "diff diff new.sql").out()).contains("DROP COLUMN `c`");
  }
}

package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A review whose old side is a revision. */
class ReviewInGitTest {
  private static final String BOOK = "CREATE TABLE book (id INT PRIMARY KEY);\n";
  private static final String CURE = "= $ ";

  @TempDir Path folder;
  private Checkout repository;

  @BeforeEach
  void commitAProjectWithoutMigrations() throws IOException {
    repository = new Checkout(folder);
    repository.write("src/main/resources/banner.txt", "");
    repository.commit();
  }

  @Test
  void theFolderMayBeNewWhichIsSaid() throws IOException {
    repository.write("db/V1__book.sql", BOOK);
    Run run = repository.run("review git:HEAD:db db");
    assertThat(run.status()).isZero();
    assertThat(run.err())
        .contains("git:HEAD:db: warning: the revision has no such path", "1 statement");
    assertThat(repository.run("diff git:HEAD:db db").status()).isEqualTo(2);
  }

  @Test
  void soMayAProjectsFirstMigration() throws IOException {
    repository.write("src/main/resources/db/migration/V1__book.sql", BOOK);
    assertThat(repository.run("review git:HEAD:. .").err()).endsWith("no findings; 1 statement\n");
  }

  @Test
  void aPathThatNeitherSideHasIsAnError() {
    assertThat(repository.run("review git:HEAD:bd git:HEAD:bd").status()).isEqualTo(2);
  }

  @Test
  void manyFilesAreFetchedWhole() throws IOException {
    for (int version = 1; version <= 2000; version++) {
      repository.write(
          "db/V" + version + "__step.sql", "DO " + version + ";\n".repeat(version % 90));
    }
    repository.write("db/V2001__empty.sql", "");
    repository.commit();
    repository.write("db/V1999__step.sql", "DO 0;");
    assertThat(
            repository
                .run("review git:HEAD:db db")
                .out()
                .lines()
                .filter(line -> line.contains("error")))
        .singleElement()
        .asString()
        .contains("V1999__step.sql has been edited");
  }

  @Test
  void theSuggestedCommandMendsTheHistory() throws IOException {
    repository.write("db/V007__book.sql", BOOK);
    repository.commit();
    repository.write("db/V005__it's `a` $(title).sql", "ALTER TABLE book ADD title TEXT;");
    repository.write("db/V008__isbn.sql", "ALTER TABLE book ADD isbn CHAR(13) AFTER title;");
    repository.commit();
    Run faulty = repository.run("review git:HEAD~:db db");
    assertThat(faulty.status()).isEqualTo(1);
    String command =
        faulty
            .out()
            .lines()
            .filter(line -> line.contains(CURE))
            .findFirst()
            .orElseThrow()
            .split(Pattern.quote(CURE), 2)[1];
    Process shell = new ProcessBuilder("sh", "-c", command).directory(folder.toFile()).start();
    assertThat(shell.onExit().join().exitValue()).as(command).isZero();
    assertThat(folder.resolve("db").toFile().list())
        .containsExactlyInAnyOrder(
            "V007__book.sql", "V008__it's `a` $(title).sql", "V009__isbn.sql");
    assertThat(repository.run("review git:HEAD~:db db").status()).isZero();
  }
}

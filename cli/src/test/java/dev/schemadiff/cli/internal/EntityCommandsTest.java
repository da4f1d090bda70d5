package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.terminal.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Renames, and the record of what entities have stated, on the command line. */
class EntityCommandsTest {
  private static final String BY_HAND =
      """
      CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(80) NOT NULL, email TEXT NOT NULL, born DATE,
        KEY by_name (name), KEY by_born (born));
      """;
  private static final String ENTITIES =
      """
      -- Exported from JPA entities
      create table users (id integer not null, email varchar(255) not null, name varchar(255), born date,
        index by_born (born), primary key (id));
      """;

  @TempDir Path folder;

  @BeforeEach
  void startHistory() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("db")).resolve("V1__init.sql"), BY_HAND);
  }

  /** {@code answers} are typed at a terminal, or null for a run without one. */
  private Run run(String entities, String answers, String... arguments) throws IOException {
    Files.writeString(folder.resolve("new.sql"), entities);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream((answers == null ? "y\n" : answers).getBytes(UTF_8)),
            out,
            new PrintStream(err, true, UTF_8),
            Map.of("NO_COLOR", "1"),
            folder,
            () -> answers != null,
            () -> answers != null);
    int status = Main.run(List.of(arguments), console);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private Run generate(String entities) throws IOException {
    return run(entities, null, "flyway", "db", "new.sql");
  }

  @Test
  void tellsWhatIsRemovedFromAnEntityFromWhatWasMadeByHand() throws IOException {
    Run first = generate(ENTITIES);
    assertThat(first.out()).isEmpty();
    assertThat(first.err()).contains("schemadiff-entities.txt: note: this new file records");

    String changed =
        ENTITIES
            .replace("varchar(255) not null", "varchar(255)")
            .replace("index by_born (born),", "");
    assertThat(run(changed, null, "db", "new.sql").status()).isEqualTo(1);
    generate(changed);
    Path second = folder.resolve("db/V2__change.sql");
    String script = Files.readString(second);
    assertThat(script)
        .endsWith("ALTER TABLE `users`\n  DROP KEY `by_born`,\n  MODIFY COLUMN `email` text;\n");
    assertThat(generate(changed)).isEqualTo(new Run(0, "", ""));

    Files.delete(second);
    generate(changed);
    assertThat(second).hasContent(script);
  }

  @Test
  void refusesARecordWithTheMarkersOfAMerge() throws IOException {
    Files.writeString(folder.resolve("db/schemadiff-entities.txt"), "`users`\r\n=======\r\n");
    assertThat(generate(ENTITIES).err()).contains("schemadiff-entities.txt:2: error: this line");
  }

  @Test
  void theRefusalShowsTheRenameFirstAndQuotesIt() throws IOException {
    Run refused = generate(ENTITIES.replace("name varchar", "`it's $x` varchar"));
    assertThat(refused.status()).isEqualTo(3);
    assertThat(refused.err())
        .contains(
            "--rename 'users.name=it'\\''s $x' keeps it; if not, --allow-destructive lets it"
                + " through")
        .doesNotContain("[y/n]");
    assertThat(folder.resolve("db/schemadiff-entities.txt")).doesNotExist();
  }

  @Test
  void asksAtATerminal() throws IOException {
    String renamed = ENTITIES.replace("users", "people").replace("name varchar", "title varchar");
    Run declined = run(renamed, "n\n", "flyway", "db", "new.sql");
    assertThat(declined.status()).isEqualTo(3);
    assertThat(declined.err()).containsOnlyOnce("[y/n]");
    assertThat(run(renamed, "", "db", "new.sql").out()).contains("DROP TABLE `users`");
    assertThat(run(renamed, "y\n", "flyway", "db", "new.sql", "--check").err())
        .doesNotContain("[y/n]");

    Run confirmed = run(renamed, "what\ny\nYes\n", "flyway", "db", "new.sql");
    assertThat(confirmed.err())
        .contains(
            "Is users renamed to people?",
            "--rename users=people,people.name=title gives the same");
    assertThat(folder.resolve("db/V2__change.sql"))
        .content()
        .contains("RENAME TABLE", "RENAME COLUMN")
        .doesNotContain("DROP");
  }

  @Test
  void undoesTheRenameOfASequence() throws IOException {
    String sequence = "create sequence users_seq start with 1 increment by 50;";
    Files.writeString(folder.resolve("db/V2__sequence.sql"), sequence);
    String renamed = (ENTITIES + sequence).replace("users", "people");
    run(
        renamed,
        null,
        "flyway",
        "db",
        "new.sql",
        "--flavor",
        "mariadb-11.8",
        "--undo",
        "--rename",
        "users=people");
    assertThat(folder.resolve("db/U3__change.sql"))
        .content()
        .contains("`people_seq` TO `users_seq`")
        .doesNotContain("DROP");
  }

  @Test
  void takesTheOptionsFromTheProjectsFile() throws IOException {
    Files.writeString(
        folder.resolve(".schemadiff.properties"), "keep=indexes\nignore-column=users.email,name\n");
    assertThat(run("CREATE TABLE users (id INT PRIMARY KEY, born DATE)", null, "db", "new.sql"))
        .isEqualTo(new Run(0, "", ""));
  }
}

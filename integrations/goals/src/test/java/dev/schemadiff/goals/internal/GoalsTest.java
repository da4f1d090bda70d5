package dev.schemadiff.goals.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.SettingName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The goals on an exported file, which stands for entities. */
class GoalsTest {
  private static final String EXPORT =
      """
      -- Exported from JPA entities by schemadiff.
      -- schemadiff flavor: mysql-8.4

      -- Entity: com.example.Book
      create table book (id bigint not null, locale varchar(255), primary key (id)) engine=InnoDB;
      """;

  @TempDir Path project;

  private final List<String> log = new ArrayList<>();

  private final List<String> answers = new ArrayList<>();

  private final BuildTool tool =
      new BuildTool() {
        @Override
        public Optional<Function<String, Optional<String>>> terminal() {
          return answers.isEmpty()
              ? Optional.empty()
              : Optional.of(question -> Optional.of(answers.remove(0)));
        }

        @Override
        public void info(String text) {
          log.add(text);
        }

        @Override
        public void warn(String text) {
          log.add("WARN " + text);
        }

        @Override
        public void error(String text) {
          log.add("ERROR " + text);
        }

        @Override
        public String goal(String name) {
          return "the goal " + name;
        }

        @Override
        public String spell(SettingName.Mention mention) {
          return FlagSpelling.INSTANCE.spell(mention);
        }
      };

  private Build build() throws IOException {
    Path migrations = Files.createDirectories(project.resolve("src/main/resources/db/migration"));
    Files.writeString(
        migrations.resolve("V1__book.sql"),
        "CREATE TABLE book (id BIGINT PRIMARY KEY, KEY by_hand (id DESC));");
    return new Build(project, project.resolve("out"), tool)
        .schema(Files.writeString(project.resolve("entities.sql"), EXPORT));
  }

  @Test
  void checkNamesTheEntityUntilTheMigrationIsWritten() throws IOException {
    Goals goals = new Goals(build().option("--message", "add locale").option("--list-kept", true));
    assertThatThrownBy(goals::check)
        .isInstanceOf(GoalFailure.class)
        .hasMessageStartingWith(
            """
            The migrations and the entities disagree; run the goal generate.
              com.example.Book: add column `locale` to table `book`

            """);
    goals.generate();
    assertThat(log)
        .anyMatch(line -> line.endsWith("V2__add_locale.sql"))
        .anyMatch(line -> line.contains("by_hand"))
        .noneMatch(line -> line.startsWith("WARN"));
    goals.check();
  }

  @Test
  void generateAsksAboutARenameAtATerminalAndOtherwiseRefuses() throws IOException {
    Goals goals = new Goals(build().option("--message", "rename"));
    Path migrations = project.resolve("src/main/resources/db/migration");
    Files.writeString(
        migrations.resolve("V2__language.sql"), "ALTER TABLE book ADD language VARCHAR(255);");
    assertThatThrownBy(goals::generate).hasMessageContaining("--rename book.language=locale");
    answers.add("y");
    goals.generate();
    assertThat(migrations.resolve("V3__rename.sql")).content().contains("`language` TO `locale`");
  }

  @Test
  void anErrorInHibernatesDdlNamesTheEntity() throws IOException {
    Goals goals = new Goals(build());
    Files.writeString(project.resolve("entities.sql"), EXPORT.replace("varchar(255)", "jsonb"));
    assertThatThrownBy(goals::check)
        .hasMessageContaining("entities.sql:5")
        .hasMessageEndingWith(
            "Hibernate writes this for com.example.Book, so correct the mapping there.");
  }

  @Test
  void nothingIsCompiledForAGoalThatNeedsNoEntities() throws IOException {
    Supplier<List<Path>> compile =
        () -> {
          throw new GoalFailure("compiled");
        };
    Build build = build().entities(List.of("com.example"), Map.of(), compile, null);
    new Goals(build).diff(null, null);
    new Goals(build.schema(null)).lint(null, null);
    assertThatThrownBy(new Goals(build)::check).hasMessage("compiled");
  }

  @Test
  void theSettingsOfAnExportChangeOnlyWithWhatHibernateGets() throws IOException {
    Files.writeString(
        project.resolve("application.properties"), "spring.jpa.database-platform=${DIALECT}");
    Build build = build().entities(List.of("com.example"), Map.of(), List::of, null);
    String first = new Goals(build.environment(Map.of("DIALECT", "a.One"))).exportSettings();
    assertThat(
            new Goals(build.environment(Map.of("DIALECT", "a.One", "OTHER", "1"))).exportSettings())
        .isEqualTo(first);
    assertThat(new Goals(build.environment(Map.of("DIALECT", "a.Two"))).exportSettings())
        .isNotEqualTo(first);
    assertThat(log).isEmpty();
  }

  @Test
  void exportNeedsPackages() throws IOException {
    Goals goals = new Goals(build());
    assertThatThrownBy(() -> goals.export(null))
        .hasMessageContaining("there are no entities to export")
        .hasNoCause();
  }
}

package dev.schemadiff.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.ParsedArguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reader of ordinary command lines must never differ from picocli, which reads the others. */
class PlainArgumentsTest {
  private static final List<String> WORDS =
      List.of(
          "a.sql",
          "b.sql",
          "-",
          "--",
          "",
          "@file",
          "-1",
          "true",
          "false",
          "x,y",
          "x,",
          "\"x,y\"",
          "x\\,y",
          "k=v",
          "${user.home}",
          " a ",
          "--flavor",
          "--flavor=",
          "--flavor=x",
          "--flavor==x",
          "--flavor=\"x\"",
          "--flavor=--lock",
          "--flavor=x,y",
          "--exclude",
          "--exclude=",
          "--exclude=x,y",
          "--exclude=,x",
          "--exclude='x, y'",
          "--stand-in",
          "--stand-in=1=x,y",
          "--stand-in=",
          "--tool-tables",
          "--tool-tables=false",
          "--tool-tables=true",
          "--tool-tables=FALSE",
          "--tool-tables=",
          "--tool-tables=no",
          "-p",
          "-p=false",
          "--ask-password=false",
          "-m",
          "-mx",
          "-y",
          "-yp",
          "-h",
          "--help=false",
          "-V",
          "--version=false",
          "--flav");

  @ParameterizedTest
  @ValueSource(strings = {"diff", "drift", "flyway", "show"})
  void bothReadersAgree(String command) {
    Random random = new Random(command.hashCode());
    int compared = 0;
    for (int i = 0; i < 5_000; i++) {
      List<String> words = new ArrayList<>();
      for (int n = random.nextInt(6); n >= 0; n--) {
        words.add(WORDS.get(random.nextInt(WORDS.size())));
      }
      CommandSyntax syntax = Commands.describe(command);
      Arguments given = new Arguments(words, syntax);
      Optional<ParsedArguments> plain = given.parseIfPlain();
      if (plain.isPresent()) {
        compared++;
        assertThat(plain.get())
            .as("%s", words)
            .isEqualTo(Picocli.parse(words, syntax, new UsageErrors(given, syntax)));
      }
    }
    assertThat(compared).isGreaterThan(200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b",
        "- b",
        "--version",
        "-p --flavor=mysql-8.0 a --exclude x,y --exclude=z b --online=false",
        "--format json --format sql -- -a b"
      })
  void ordinarySpellingsNeedNoPicocli(String line) {
    assertThat(
            new Arguments(List.of(line.split(" ", -1)), Commands.describe("diff")).parseIfPlain())
        .isPresent();
  }
}

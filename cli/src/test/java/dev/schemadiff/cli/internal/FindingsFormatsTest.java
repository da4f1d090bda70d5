package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.internal.report.FindingsFormat;
import dev.schemadiff.model.internal.text.Quoting;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/** Users' text stays text in each format of {@code lint} and {@code review}. */
class FindingsFormatsTest {
  /** A column's name with something for each format to stumble over. */
  private static final String NAME = "a|`</details> @me {0} [x](1) 5% ]]>\n::error::\033b";

  /** That name as a message has it. */
  private static final String SHOWN = "`a|``</details> @me {0} [x](1) 5% ]]>?::error::?b`";

  private static final String FILE = "new/V2__a,b: #1 100%+|.sql";

  @TempDir Path folder;
  private Checkout files;

  @BeforeEach
  void useFolder() {
    files = new Checkout(folder);
  }

  private String review(String first, String second, Object format) throws IOException {
    files.write("old/V1__t.sql", first);
    files.write("new/V1__t.sql", first);
    files.write(FILE, second);
    Run run = files.run("review old new --rule float-column=error --format " + format);
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    return run.out();
  }

  private String dropOf(String name, Object format) throws IOException {
    String column = Quoting.quote(name);
    return review(
        "CREATE TABLE t (id INT PRIMARY KEY, " + column + " INT);",
        "ALTER TABLE t DROP " + column + ";",
        format);
  }

  private static String html(String markdown) {
    List<Extension> tables = List.of(TablesExtension.create());
    return HtmlRenderer.builder()
        .extensions(tables)
        .build()
        .render(Parser.builder().extensions(tables).build().parse(markdown));
  }

  private static List<String> tags(String html) {
    return Pattern.compile("<[^>]*>")
        .matcher(html.replaceAll("(?s)<code.*?</code>", ""))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  @Test
  void noTextStartsALineOrDrivesTheTerminal() throws IOException {
    String text = dropOf(NAME, "text");
    assertThat(text).contains(SHOWN).doesNotContain("\033");
    assertThat(text.lines()).noneMatch(line -> line.strip().startsWith("::"));
  }

  /** GitHub makes no mention, link or emoji of what is in a code element. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        NAME,
        "\\| @me",
        "\n```\n</details>\n# @me",
        "`` @me ` *x* `",
        "<!-- @me #1 :+1: www.example.com"
      })
  void aNameChangesNothingButTheTextOfAComment(String name) throws IOException {
    String html = html(dropOf(name, "markdown"));
    assertThat(tags(html)).isEqualTo(tags(html(dropOf("plain", "markdown"))));
    assertThat(html).contains("@me", "<td><code>" + FILE + ":1</code></td>");
    assertThat(html.replaceAll("(?s)<code.*?</code>", ""))
        .doesNotContain("@", "#1", ":+1:", "www.");
  }

  @Test
  void aStringInAMessageMentionsNobody() throws IOException {
    String html =
        html(
            review(
                "CREATE TABLE t (id INT PRIMARY KEY, e ENUM('a', 'ask @me <b>*now*</b> ` #1'));",
                "ALTER TABLE t MODIFY e ENUM('a');",
                "markdown"));
    assertThat(html).contains("@me");
    assertThat(html.replaceAll("(?s)<code.*?</code>", "")).doesNotContain("@", "<b>", "<em>", "#1");
  }

  @Test
  void anAnnotationIsOneLineWithItsPropertiesEscaped() throws IOException {
    List<String> lines = dropOf(NAME, "github").lines().toList();
    assertThat(lines)
        .allMatch(
            line ->
                line.matches(
                    "::(error|warning|notice) file=new/V2__a%2Cb%3A #1"
                        + " 100%25\\+\\|\\.sql,line=1,col=\\d+,title=[a-z-]+::\\P{Cc}+"));
    assertThat(lines.get(0)).contains(SHOWN.replace("%", "%25"));
  }

  @Test
  void aMessageOfSarifHasNoPlaceholderAndNoLink() throws IOException {
    Map<String, String> sarif = Json.values(dropOf(NAME, "sarif"));
    assertThat(sarif.get("/runs/0/results/0/message/text")).contains("@me {{0}} \\[x\\](1) 5%");
    URI uri =
        URI.create(
            sarif.get("/runs/0/results/0/locations/0/physicalLocation/artifactLocation/uri"));
    assertThat(uri.isAbsolute()).isFalse();
    assertThat(uri.getPath()).isEqualTo(FILE);
  }

  @Test
  void aJsonParserReadsTheSqlBack() throws IOException {
    Map<String, String> json = Json.values(dropOf(NAME, "json"));
    assertThat(json)
        .containsEntry("/statements/0/sql", "ALTER TABLE t DROP " + Quoting.quote(NAME));
    assertThat(json.get("/findings/0/message")).contains(SHOWN);
  }

  @Test
  void onlyAFindingAtTheFailLevelIsAFailedTest() throws Exception {
    Element suite = xml(dropOf(NAME, "junit"));
    Element test = (Element) suite.getElementsByTagName("testcase").item(0);
    Element failure = (Element) test.getElementsByTagName("failure").item(0);
    assertThat(test.getAttribute("file")).isEqualTo(FILE);
    assertThat(failure.getAttribute("message")).contains(SHOWN);
    assertThat(suite.getAttribute("failures")).isEqualTo("1");

    assertThat(files.run("review old new --format markdown --fail-level off").orThrow())
        .contains("## Schema review found errors");
    Element passed = xml(files.run("review old new --format junit --fail-level off").orThrow());
    assertThat(passed.getElementsByTagName("failure").getLength()).isZero();
    assertThat(passed.getElementsByTagName("testcase").item(0).getTextContent()).contains(SHOWN);
    assertThat(
            xml(files.run("review old old --format junit").orThrow())
                .getElementsByTagName("testcase")
                .getLength())
        .isOne();
  }

  private static Element xml(String text) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(text.getBytes(UTF_8)))
        .getDocumentElement();
  }

  @ParameterizedTest
  @EnumSource(FindingsFormat.class)
  void noFormatShowsAPassword(FindingsFormat format) throws IOException {
    String report =
        review(
            "CREATE TABLE t (id INT PRIMARY KEY, url ENUM('a', 'mysql://u:hunter2@h/db'));",
            """
            CREATE TABLE remote (price FLOAT) CONNECTION='mysql://u:hunter2@h/db/t';
            ALTER TABLE t MODIFY url ENUM('a') COMMENT 'password=hunter2';
            ALTER TABLE t ADD n INT DEFAULT 'mysql://u:hunter2@h/db';
            CREATE USER u IDENTIFIED BY 'hunter2' oops;
            """,
            format);
    assertThat(report).contains("`price`").doesNotContain("hunter2");
  }

  @Test
  void aFindingWithoutAFileStillHasALocationInSarif() {
    assertThat(Json.values(lintOfStdin("sarif")))
        .containsEntry(
            "/runs/0/results/0/locations/0/physicalLocation/artifactLocation/uri", "%28stdin%29");
    assertThat(lintOfStdin("github"))
        .startsWith("::notice title=float-column::(stdin):1: column `f`");
  }

  private String lintOfStdin(String format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Main.run(
        List.of("lint", "-", "--rule", "float-column=note", "--format", format),
        new Console(
            new ByteArrayInputStream(
                "CREATE TABLE t (id INT PRIMARY KEY, f FLOAT);".getBytes(UTF_8)),
            out,
            new PrintStream(OutputStream.nullOutputStream(), true, UTF_8),
            Map.of(),
            folder));
    return out.toString(UTF_8);
  }

  private static String repeated(int count, IntFunction<String> statement) {
    return IntStream.range(0, count).mapToObj(statement).collect(joining("\n"));
  }

  private static long count(String text, String start) {
    return text.lines().filter(line -> line.startsWith(start)).count();
  }

  /** Each index on a TEXT column blocks writes, which is a warning. The errors come after them. */
  private String longReview(int warnings, int errors) throws IOException {
    return review(
        repeated(warnings, i -> "CREATE TABLE w" + i + " (id INT PRIMARY KEY, a TEXT);"),
        repeated(warnings, i -> "ALTER TABLE w" + i + " ADD FULLTEXT (a);")
            + repeated(errors, i -> "CREATE TABLE e" + i + " (id INT PRIMARY KEY, f FLOAT);"),
        "markdown");
  }

  @Test
  void aLongCommentKeepsItsErrorsAndSaysWhatItLeavesOut() throws IOException {
    String comment = longReview(400, 3);
    long warnings = count(comment, "**warning**");
    assertThat(comment.length()).isBetween(60_000, 65_536);
    assertThat(count(comment, "**error**")).isEqualTo(3);
    assertThat(count(comment, "| `new/")).isPositive();
    assertThat(comment)
        .contains(
            ": 3 errors, 400 warnings",
            "**Left out for want of room: " + (400 - warnings) + " warnings, ");
    assertThat(count(comment, "<details>")).isEqualTo(count(comment, "</details>"));
  }

  @Test
  void noWarningTakesTheRoomOfAnError() throws IOException {
    String comment = longReview(2, 600);
    assertThat(comment.length()).isLessThanOrEqualTo(65_536);
    assertThat(count(comment, "**warning**")).isZero();
    assertThat(comment)
        .contains("of room: " + (600 - count(comment, "**error**")) + " errors, 2 warnings, ");
  }

  @Test
  void oneHugeStatementIsLeftOutWhole() throws IOException {
    String comment =
        review(
            "CREATE TABLE t (id INT PRIMARY KEY);",
            "ALTER TABLE t ADD f FLOAT /* " + "`@😀".repeat(30_000) + " */ NULL;",
            "markdown");
    assertThat(comment)
        .hasSizeLessThan(2_000)
        .contains("**error**", "characters, and is left out.");
  }
}

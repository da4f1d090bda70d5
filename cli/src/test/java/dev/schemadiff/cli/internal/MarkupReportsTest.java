package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** Users' text stays text in XML and HTML. */
class MarkupReportsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSchemas() throws IOException {
    Files.writeString(
        folder.resolve("old.sql"),
        "CREATE TABLE `<b>&\"'{{summary}}]]>` (a VARCHAR(9) DEFAULT '😀\uffff');");
    Files.writeString(
        folder.resolve("new.sql"), "CREATE TABLE `<b>&\"'{{summary}}]]>` (a VARCHAR(9));");
  }

  @Test
  void anXmlParserReadsTheNamesBack() throws Exception {
    String xml = Run.in(folder, "old.sql new.sql --format junit").out();
    Element suite =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)))
            .getDocumentElement();
    Element failure = (Element) suite.getElementsByTagName("failure").item(0);
    assertThat(suite.getAttribute("failures")).isEqualTo("1");
    assertThat(failure.getAttribute("message"))
        .startsWith("<b>&\"'{{summary}}]]>.a: default '😀?'");
    assertThat(failure.getTextContent()).contains("ALTER TABLE `<b>&\"'{{summary}}]]>`");
  }

  @Test
  void aNameIsNeitherMarkupNorATagOfTheTemplate() {
    assertThat(Run.in(folder, "old.sql new.sql --format html").out())
        .contains(
            "<code>&#60;b&#62;&#38;&#34;&#39;{{summary}}]]&#62;</code>",
            "<td class=\"wanted\">  `a` varchar(9) DEFAULT NULL</td>")
        .doesNotContain("<b>", "<h2>Notes");
  }
}

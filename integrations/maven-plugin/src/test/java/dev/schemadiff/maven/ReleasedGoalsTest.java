package dev.schemadiff.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * The plugin still has each goal and parameter in {@code released-goals.txt}, with its phase, type,
 * property and default.
 */
class ReleasedGoalsTest {
  @Test
  void everyReleasedGoalAndParameterIsStillThere() throws Exception {
    Element plugin =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new File("target/classes/META-INF/maven/plugin.xml"))
            .getDocumentElement();
    List<String> today = new ArrayList<>();
    for (Element mojo : elements(plugin, "mojo")) {
      String goal = elements(mojo, "goal").get(0).getTextContent() + ": ";
      List<Element> phase = elements(mojo, "phase");
      today.add(goal + "phase " + (phase.isEmpty() ? "none" : phase.get(0).getTextContent()));
      elements(mojo, "parameter").forEach(parameter -> today.add(goal + describe(parameter, mojo)));
    }
    assertThat(today).containsAll(Files.readAllLines(Path.of("src/test/released-goals.txt")));
  }

  private static String describe(Element parameter, Element mojo) {
    String name = elements(parameter, "name").get(0).getTextContent();
    String type = elements(parameter, "type").get(0).getTextContent();
    StringBuilder text = new StringBuilder(type.replaceAll("<.*|[a-z]+\\.", "") + " " + name);
    for (Element setting : elements(elements(mojo, "configuration").get(0), name)) {
      if (!setting.getTextContent().isEmpty()) {
        text.append(' ').append(setting.getTextContent());
      }
      if (setting.hasAttribute("default-value")) {
        text.append(" = ").append(setting.getAttribute("default-value"));
      }
    }
    return text.toString();
  }

  private static List<Element> elements(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagName(name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }
}

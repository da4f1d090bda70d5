package dev.schemadiff.flyway.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.source.ScriptFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What a {@code pom.xml} or {@code build.gradle} says about its module.
 *
 * @param name the artifact's name, or for Gradle the folder's
 * @param dependencies the names of what is on its class path when it runs
 */
record BuildFile(String name, List<String> dependencies) {
  /** {@code implementation project(':core:db')}, or {@code api(projects.core.db)}. */
  private static final Pattern GRADLE_DEPENDENCY =
      Pattern.compile(
          "(?m)^[ \\t]*(?:api|implementation|runtimeOnly|compile|runtime)\\b.*?"
              + "(?:project\\(.*?['\"][^'\"]*?([^:'\"]+)['\"]|projects(?:\\.(\\w+))+)");

  static BuildFile of(FileTree tree, Path module, Path root) {
    Optional<ScriptFile> pom = tree.file(module.resolve("pom.xml"));
    if (pom.isPresent()) {
      return ofPom(pom.get());
    }
    String name = String.valueOf(module.getFileName());
    // The root's script may configure a module, in a block that starts project(':name') {.
    String blocks =
        Stream.of(gradleScript(tree, root).split("(?m)^(?=project\\()", -1))
            .filter(
                block ->
                    block.matches("(?s)project\\([^)]*\\b" + Pattern.quote(name) + "['\"]\\).*"))
            .reduce("", String::concat);
    return new BuildFile(
        SpringDocument.relaxed(name),
        GRADLE_DEPENDENCY
            .matcher(gradleScript(tree, module) + "\n" + blocks)
            .results()
            .map(found -> SpringDocument.relaxed(found.group(found.group(1) == null ? 2 : 1)))
            .toList());
  }

  private static String gradleScript(FileTree tree, Path folder) {
    return tree.file(folder.resolve("build.gradle"))
        .or(() -> tree.file(folder.resolve("build.gradle.kts")))
        .map(file -> new String(file.bytesInFull(), UTF_8))
        .orElse("");
  }

  /** A POM that Maven could not read either, such as an archetype's template, names nothing. */
  private static BuildFile ofPom(ScriptFile file) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      Node project =
          builder.parse(new ByteArrayInputStream(file.bytesInFull())).getDocumentElement();
      return new BuildFile(
          text(project, "artifactId"),
          children(project, "dependencies")
              .flatMap(list -> children(list, "dependency"))
              .filter(dependency -> !text(dependency, "scope").equals("test"))
              .map(dependency -> text(dependency, "artifactId"))
              .toList());
    } catch (IOException | ParserConfigurationException | SAXException e) {
      return new BuildFile("", List.of());
    }
  }

  private static Stream<Node> children(Node parent, String name) {
    NodeList nodes = parent.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(node -> node.getNodeName().equals(name));
  }

  private static String text(Node parent, String name) {
    return children(parent, name).map(node -> node.getTextContent().strip()).findFirst().orElse("");
  }
}

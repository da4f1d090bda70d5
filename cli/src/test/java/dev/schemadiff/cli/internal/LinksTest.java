package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The links of the README and the manual. Those to other sites are not followed. */
class LinksTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Parser MARKDOWN =
      Parser.builder().extensions(List.of(TablesExtension.create())).build();

  private final Map<Path, List<Node>> parsed = new HashMap<>();

  @Test
  void eachLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page :
        Stream.concat(Stream.of(ROOT.resolve("README.md")), manual().stream()).toList()) {
      brokenLinks(page).forEach(link -> broken.add(ROOT.relativize(page) + ": " + link));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theIndexHasEachPage() throws IOException {
    Path index = ROOT.resolve("docs/README.md");
    List<Path> listed = links(index).stream().map(link -> file(index, link)).toList();
    assertThat(manual()).filteredOn(page -> !page.equals(index)).isSubsetOf(listed);
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # The `sql_mode`, again
            # The `sql_mode`, again
            [1](#the-sql_mode-again) [2](a.md#the-sql_mode-again-1) [3](a.md#other) ![4](b.png)
            """);
    assertThat(brokenLinks(page)).containsExactly("a.md#other", "b.png");
  }

  private static List<Path> manual() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  private List<String> brokenLinks(Path page) {
    return links(page).stream().filter(link -> !resolves(page, link)).toList();
  }

  private boolean resolves(Path page, String link) {
    Path file = file(page, link);
    int hash = link.indexOf('#');
    return Files.exists(file) && (hash < 0 || anchors(file).contains(link.substring(hash + 1)));
  }

  private static Path file(Path page, String link) {
    String path = link.replaceFirst("#.*", "");
    return path.isEmpty() ? page : page.resolveSibling(path).normalize();
  }

  private List<String> links(Path page) {
    List<String> links = new ArrayList<>();
    for (Node node : nodes(page)) {
      if (node instanceof Link link) {
        links.add(link.getDestination());
      } else if (node instanceof Image image) {
        links.add(image.getDestination());
      }
    }
    return links.stream().filter(link -> !link.matches("https?://.*")).toList();
  }

  /** GitHub's anchors: a heading in lower case, without punctuation, and numbered if repeated. */
  private Set<String> anchors(Path page) {
    Set<String> anchors = new HashSet<>();
    for (Node node : nodes(page)) {
      if (node instanceof Heading) {
        String name =
            text(node).toLowerCase(Locale.ROOT).replaceAll("(?U)[^\\w -]", "").replace(' ', '-');
        String anchor = name;
        for (int repeat = 1; !anchors.add(anchor); repeat++) {
          anchor = name + "-" + repeat;
        }
      }
    }
    return anchors;
  }

  private static String text(Node heading) {
    StringBuilder text = new StringBuilder();
    for (Node node : descendants(heading)) {
      if (node instanceof Text words) {
        text.append(words.getLiteral());
      } else if (node instanceof Code code) {
        text.append(code.getLiteral());
      }
    }
    return text.toString();
  }

  private List<Node> nodes(Path page) {
    return parsed.computeIfAbsent(page, file -> descendants(MARKDOWN.parse(read(file))));
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Node> descendants(Node parent) {
    List<Node> nodes = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      nodes.add(child);
      nodes.addAll(descendants(child));
    }
    return nodes;
  }
}

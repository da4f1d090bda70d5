package dev.schemadiff.flyway.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Flattens the documents of an {@code application.yml} into properties. Only the syntax tree is
 * built, so no tag in the file can have an object made.
 */
final class SpringYaml {
  private static final int MAX_NODES = 200_000;
  private static final int MAX_DEPTH = 100;

  /**
   * A value such as {@code active: @profile@} is valid YAML only after Maven has filled it in. It
   * is parsed behind a character from Unicode's private use area.
   */
  private static final Pattern MAVEN_TOKEN = Pattern.compile("(?<=[\\s\\[,])(?=@[\\w.-]+@)");

  private static final String SHIELD = Character.toString(0xE000);

  private final String file;
  private int nodes;

  private SpringYaml(String file) {
    this.file = file;
  }

  /** The parser's own message is left out, as it may quote a password. */
  static List<SpringDocument> read(ScriptFile file) {
    String text = MAVEN_TOKEN.matcher(new String(file.bytesInFull(), UTF_8)).replaceAll(SHIELD);
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(MAX_NODES);
    SpringYaml yaml = new SpringYaml(file.name());
    List<SpringDocument> documents = new ArrayList<>();
    try {
      Composer composer =
          new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options);
      while (composer.checkNode()) {
        SpringDocument document = new SpringDocument();
        yaml.flatten("", composer.getNode(), document, 0);
        documents.add(document);
      }
    } catch (YAMLException e) {
      int line =
          e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
              ? marked.getProblemMark().getLine() + 1
              : 1;
      throw new Location(file.name(), line)
          .error(
              Code.UNREADABLE_SOURCE,
              "this is not valid YAML, so its settings cannot be read; check the indentation"
                  + " and the quotes");
    }
    return documents;
  }

  private void flatten(String name, Node node, SpringDocument document, int depth) {
    Location location = new Location(file, node.getStartMark().getLine() + 1);
    if (++nodes > MAX_NODES || depth > MAX_DEPTH) {
      throw location.error(
          Code.UNREADABLE_SOURCE, "the aliases here repeat too much, or contain themselves");
    }
    if (node instanceof ScalarNode scalar) {
      document.put(name, text(scalar), location.toString());
    } else if (node instanceof SequenceNode list) {
      if (list.getValue().isEmpty()) {
        document.put(name, "", location.toString());
      }
      for (int i = 0; i < list.getValue().size(); i++) {
        flatten(name + "[" + i + "]", list.getValue().get(i), document, depth + 1);
      }
    } else if (node instanceof MappingNode mapping) {
      flattenEntries(name, mapping, document, depth + 1);
    }
  }

  /** What {@code <<: *other} merges goes first, so that the mapping's own entries win. */
  private void flattenEntries(
      String name, MappingNode mapping, SpringDocument document, int depth) {
    for (NodeTuple entry : mapping.getValue()) {
      if (entry.getKeyNode().getTag().equals(Tag.MERGE)) {
        List<Node> merged =
            entry.getValueNode() instanceof SequenceNode list
                ? list.getValue()
                : List.of(entry.getValueNode());
        for (int i = merged.size() - 1; i >= 0; i--) {
          flatten(name, merged.get(i), document, depth);
        }
      }
    }
    for (NodeTuple entry : mapping.getValue()) {
      if (entry.getKeyNode() instanceof ScalarNode key && !key.getTag().equals(Tag.MERGE)) {
        String child = name.isEmpty() ? key.getValue() : name + "." + key.getValue();
        document.remove(child);
        flatten(child, entry.getValueNode(), document, depth);
      }
    }
  }

  private static String text(ScalarNode scalar) {
    if (scalar.getTag().equals(Tag.BOOL)) {
      return Boolean.toString(scalar.getValue().matches("(?i)true|yes|on"));
    }
    return scalar.getTag().equals(Tag.NULL) ? "" : scalar.getValue().replace(SHIELD, "");
  }
}

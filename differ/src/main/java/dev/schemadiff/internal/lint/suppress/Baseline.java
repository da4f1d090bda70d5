package dev.schemadiff.internal.lint.suppress;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Identity;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Span;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file of accepted findings. After a line that gives its version, it has the {@link Identity} of
 * one on each line. The lines are sorted, so that a change to it is easy to read and to merge.
 */
public final class Baseline {
  public static final Baseline NONE = new Baseline(Map.of());

  private static final String MARK = "schemadiff-baseline";
  private static final String VERSION = "1";
  private static final Pattern HEADER = Pattern.compile(MARK + "\\h+(\\S+)");
  private static final Pattern OUTER_SPACE = Pattern.compile("^[\\h\\uFEFF]+|(?<!\\h)\\h+$");

  /** Each entry, with the line that it stands on. */
  private final Map<Identity, Span> entries;

  private Baseline(Map<Identity, Span> entries) {
    this.entries = entries;
  }

  public static Baseline read(Path path) {
    String file = path.toString();
    if (!Files.exists(path)) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE,
          file,
          "there is no such baseline; ",
          SettingName.WRITE_BASELINE,
          " makes one");
    }
    List<String> lines = new String(ScriptFile.of(path).bytesInFull(), UTF_8).lines().toList();
    List<Span> content = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = OUTER_SPACE.matcher(lines.get(i)).replaceAll("");
      if (!line.isEmpty() && !line.startsWith("#")) {
        content.add(new Span(new Batch(file, i + 1, 1, line), 0, line.length()));
      }
    }
    requireHeader(file, content);
    Map<Identity, Span> entries = new LinkedHashMap<>();
    for (Span line : content.subList(1, content.size())) {
      entries.putIfAbsent(entry(line), line);
    }
    return new Baseline(entries);
  }

  /** The first line is not quoted, as the file may be any other, with anything in it. */
  private static void requireHeader(String file, List<Span> content) {
    Matcher header = HEADER.matcher(content.isEmpty() ? "" : content.get(0).batch().text());
    if (!header.matches()) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE,
          file,
          "this is no baseline, as it does not start with " + quote(MARK + " " + VERSION),
          "; name another file, or remove this one and make it anew with ",
          SettingName.WRITE_BASELINE);
    }
    if (!header.group(1).equals(VERSION)) {
      throw content
          .get(0)
          .error(
              Code.NOT_SUPPORTED,
              "this release reads baselines of version " + VERSION + " only; use a later release");
    }
  }

  private static Identity entry(Span line) {
    return Identity.parse(line.batch().text())
        .orElseThrow(
            () ->
                line.error(
                    Code.SYNTAX,
                    "this is no entry of a baseline, which is a rule and an object, as in:"
                        + " no-primary-key table `log`"));
  }

  public static String text(Collection<Identity> accepted) {
    return "# The findings that `schemadiff lint` accepts. Remove a line to see its finding"
        + " again.\n"
        + MARK
        + " "
        + VERSION
        + "\n"
        + accepted.stream().map(entry -> entry + "\n").distinct().sorted().collect(joining());
  }

  public Set<Identity> entries() {
    return entries.keySet();
  }

  /** The finding for an entry that matches nothing. */
  public Finding stale(Identity entry) {
    Span line = requireNonNull(entries.get(entry));
    return SuppressionRules.STALE_BASELINE_ENTRY
        .finding(
            Subject.file(Places.fileName(line.batch().file())),
            "this entry matches no finding; remove it, or update the baseline with ",
            SettingName.WRITE_BASELINE)
        .withDetail(entry.toString())
        .at(line);
  }
}

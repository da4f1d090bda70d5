package dev.schemadiff.internal.report;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.StringJoiner;

/**
 * The workflow commands of GitHub Actions, each of which puts a message beside a line:
 *
 * <pre>::warning file=db/V2__tags.sql,line=1,col=14,title=no-primary-key::table `tags` has …</pre>
 */
final class GithubAnnotations {
  private GithubAnnotations() {}

  static String render(FindingsReport report) {
    StringBuilder text = new StringBuilder();
    for (Finding finding : report.worstFirst()) {
      String kind = finding.level() == Level.NOTE ? "notice" : Names.word(finding.level());
      text.append(command(kind, report.place(finding), finding.code(), report.lines(finding)));
    }
    return text.toString();
  }

  /** A place that cannot be given as a line of a file goes into the message. */
  private static String command(String kind, Place place, String title, List<String> lines) {
    StringJoiner properties = new StringJoiner(",");
    place.file().ifPresent(file -> properties.add("file=" + property(file)));
    if (place.hasLineInFile()) {
      properties.add("line=" + place.line().getAsInt());
      place.column().ifPresent(column -> properties.add("col=" + column));
    }
    properties.add("title=" + property(title));
    String where = place.hasLineInFile() ? "" : data(place.label()) + ": ";
    String message = lines.stream().map(GithubAnnotations::data).collect(joining("%0A"));
    return "::" + kind + " " + properties + "::" + where + message + "\n";
  }

  /** A line of a message. It has no line break, and so cannot start a command of its own. */
  private static String data(String line) {
    return Quoting.oneLine(line).replace("%", "%25");
  }

  private static String property(String value) {
    return data(value).replace(":", "%3A").replace(",", "%2C");
  }
}

package dev.schemadiff.internal.lint;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a finding is known by, wherever its subject is defined. Its text is a line of a baseline:
 *
 * <pre>redundant-index table `shop`.`orders` index `by_day`</pre>
 *
 * @param subject with the names that ignore letter case in lower case
 */
public record Identity(String rule, Subject subject, String detail) {
  private static final String NAME = "`((?:[^`]++|``)*+)`";
  private static final Pattern LINE =
      Pattern.compile(
          "(?s)([a-z0-9-]++) +([a-z]++(?: body)?) +(?:NAME\\.)?NAME(?: +(column|index|foreign key|check|partition) +NAME)?(?: +about +NAME)?"
              .replace(" ", "\\h")
              .replace("NAME", NAME));
  private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
  private static final Pattern NUMBERED = Pattern.compile("(?:.*_ibfk_|.*_chk_|constraint_)?\\d+");
  private static final Set<String> KINDS_WITH_CASE =
      Set.of("table", "view", "sequence", "trigger", Subject.DATABASE, Subject.FILE);

  /** {@code schema} has the subject, or has had it. */
  public static Identity of(Finding finding, Schema schema) {
    return of(finding, finding.subject(), schema, name -> name);
  }

  /**
   * The identity that a finding would have if its subject had other names.
   *
   * @param columnName gives the other name of a column of the subject's table
   */
  public static Identity of(
      Finding finding, Subject subject, Schema schema, Function<String, String> columnName) {
    ObjectName name = subject.name();
    if (!KINDS_WITH_CASE.contains(subject.kind())) {
      name = new ObjectName(name.database(), fold(name.name()));
    }
    Subject.Part part = subject.part();
    if (part != null) {
      String partName =
          columnsOfUnnamed(finding.subject(), schema)
              .map(columns -> columns.stream().map(columnName).collect(joining(",", "(", ")")))
              .orElse(part.name());
      part = new Subject.Part(part.kind(), fold(partName));
    }
    return new Identity(
        finding.rule().name(),
        new Subject(subject.kind(), name, part),
        Passwords.mask(finding.detail()));
  }

  /**
   * The name {@code orders_ibfk_2} passes to another foreign key when one is inserted before it. So
   * a constraint that the server has numbered is known by its columns.
   */
  private static Optional<List<String>> columnsOfUnnamed(Subject subject, Schema schema) {
    Subject.Part part = requireNonNull(subject.part());
    String name = fold(part.name());
    if (!NUMBERED.matcher(name).matches()) {
      return Optional.empty();
    }
    Optional<Table> table = subject.tableIn(schema);
    return switch (part.kind()) {
      case FOREIGN_KEY ->
          table.map(found -> found.foreignKeys().get(name)).map(key -> key.reference().columns());
      case CHECK ->
          table.map(found -> found.checks().get(name)).map(check -> check.condition().columns());
      default -> Optional.empty();
    };
  }

  /** The identity whose text this is, if it is one's. */
  public static Optional<Identity> parse(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String database = parts.group(3) == null ? null : unquoted(parts.group(3));
    Subject subject =
        new Subject(parts.group(2), new ObjectName(database, unquoted(parts.group(4))), null);
    if (parts.group(5) != null) {
      String kind = parts.group(5).toUpperCase(Locale.ROOT).replaceAll("\\h", "_");
      subject = subject.with(Subject.PartKind.valueOf(kind), fold(unquoted(parts.group(6))));
    }
    String detail = parts.group(7) == null ? "" : unquoted(parts.group(7));
    return Optional.of(new Identity(parts.group(1), subject, detail));
  }

  private static String unquoted(String name) {
    return ESCAPE
        .matcher(name.replace("``", "`"))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  /** A backslash, and whatever could end the line, is written as its code. */
  private static String quoted(String name) {
    String harmless = Quoting.oneLine(name);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c == '\\' || c != harmless.charAt(i)) {
        text.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        text.append(c);
      }
    }
    return quote(text.toString());
  }

  @Override
  public String toString() {
    String database = subject.name().database();
    Subject.Part part = subject.part();
    return rule
        + " "
        + subject.kind()
        + " "
        + (database == null ? "" : quoted(database) + ".")
        + quoted(subject.name().name())
        + (part == null ? "" : " " + part.kind().noun() + " " + quoted(part.name()))
        + (detail.isEmpty() ? "" : " about " + quoted(detail));
  }
}

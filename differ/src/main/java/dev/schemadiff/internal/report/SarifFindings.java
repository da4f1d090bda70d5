package dev.schemadiff.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.Rule;
import dev.schemadiff.internal.markup.JsonWriter;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Names;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** SARIF 2.1.0, which code scanning services and editors read. */
final class SarifFindings {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  private final JsonWriter json = new JsonWriter();
  private final FindingsReport report;

  /** The rules that have found something, by their names. */
  private final SortedMap<String, Rule> rules = new TreeMap<>();

  private SarifFindings(FindingsReport report) {
    this.report = report;
    report.result().findings().forEach(finding -> rules.put(finding.code(), finding.rule()));
  }

  static String render(FindingsReport report) {
    SarifFindings sarif = new SarifFindings(report);
    return sarif.json.document(sarif::log);
  }

  private void log() {
    json.field("$schema", SCHEMA);
    json.field("version", "2.1.0");
    json.arrayOfOne("runs", this::run);
  }

  private void run() {
    json.object("tool", () -> json.object("driver", this::driver));
    json.arrayOfOne("invocations", this::invocation);
    json.field("columnKind", "utf16CodeUnits");
    json.objects("results", report.result().findings(), this::result);
  }

  private void driver() {
    json.field("name", "schemadiff");
    ProductVersion.find().ifPresent(version -> json.field("version", version));
    json.objects("rules", List.copyOf(rules.entrySet()), this::rule);
  }

  private void rule(Map.Entry<String, Rule> entry) {
    Rule rule = entry.getValue();
    json.field("id", entry.getKey());
    description("shortDescription", rule.summary());
    description("fullDescription", rule.description());
    description("help", rule.description());
    json.object(
        "defaultConfiguration",
        () -> {
          boolean isOff = rule.level() == Level.OFF;
          json.field("enabled", !isOff);
          json.field("level", isOff ? "none" : Names.word(rule.level()));
        });
  }

  private void description(String name, String markdown) {
    json.object(
        name,
        () -> {
          json.field("text", withoutPlaceholders(markdown));
          json.field("markdown", withoutPlaceholders(markdown));
        });
  }

  private void invocation() {
    json.field("executionSuccessful", true);
    json.objects("toolExecutionNotifications", report.result().diagnostics(), this::notification);
  }

  private void notification(Diagnostic warning) {
    json.field("level", Names.word(warning.severity()));
    message(report.place(warning).label() + ": " + report.message(warning));
  }

  private void result(Finding finding) {
    Place place = report.place(finding);
    json.field("ruleId", finding.code());
    json.field("ruleIndex", rules.headMap(finding.code()).size());
    json.field("level", Names.word(finding.level()));
    String where = place.hasLineInFile() ? "" : place.label() + ": ";
    message(where + String.join("\n", report.lines(finding)));
    json.arrayOfOne(
        "locations",
        () -> {
          json.object("physicalLocation", () -> physicalLocation(place));
          json.arrayOfOne("logicalLocations", () -> json.field("name", finding.subject()));
        });
    json.object(
        "partialFingerprints", () -> json.field("schemadiff/v1", sha256(finding.fingerprint())));
  }

  private void physicalLocation(Place place) {
    json.object("artifactLocation", () -> json.field("uri", uri(place)));
    if (place.hasLineInFile()) {
      json.object(
          "region",
          () -> {
            json.field("startLine", place.line().getAsInt());
            place.column().ifPresent(column -> json.field("startColumn", column));
          });
    }
  }

  /**
   * GitHub refuses a whole log if one result has no file. So a server, or the standard input, gets
   * its name as that of a file.
   */
  private static String uri(Place place) {
    if (place.path().isEmpty()) {
      return encoded(place.name());
    }
    String path = place.path().get();
    return Path.of(path).isAbsolute()
        ? Path.of(path).toUri().toASCIIString()
        : encoded(path).replace("%2F", "/");
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  private void message(String text) {
    json.object("message", () -> json.field("text", withoutPlaceholders(withoutLinks(text))));
  }

  /** In a message, <code>{0}</code> stands for an argument, and a doubled brace for a brace. */
  private static String withoutPlaceholders(String text) {
    return text.replace("{", "{{").replace("}", "}}");
  }

  /** Even a plain message can hold a link, which is written {@code [text](target)}. */
  private static String withoutLinks(String text) {
    return text.contains("](") ? text.replaceAll("[\\\\\\[\\]]", "\\\\$0") : text;
  }

  private static String sha256(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}

package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the comments at the top of a dump say about the server and the database that it came from.
 *
 * @param isDump whether the script is a dump, and so holds the output of SHOW CREATE
 * @param isFromEntities whether schemadiff has exported it from JPA entities
 */
record DumpHeader(
    Optional<Flavor> flavor, Optional<String> database, boolean isDump, boolean isFromEntities) {
  private static final Pattern VERSION =
      Pattern.compile(
          "(?im)^(?:--|#)\\s*(?:Server ?version|Version du serveur|Server-Version|Versión del"
              + " servidor):?\\s+(\\d\\S*)");
  private static final Pattern NAVICAT_VERSION =
      Pattern.compile("(?m)^\\s*Source Server Version\\s*:\\s*(\\d{1,2})(\\d\\d)(\\d\\d)\\b");
  private static final Pattern DATABASE =
      Pattern.compile("(?m)^-- Host: \\S+\\s+Database: (\\S[^\\r\\n]*)");

  static DumpHeader of(ScriptFile file) {
    String head = file.head();
    NonMySqlFiles.refuse(file.name(), head);
    boolean entities = head.startsWith("-- Exported from JPA entities");
    Optional<Flavor> recorded = RecordedFlavor.in(file.name(), head);
    if (recorded.isPresent()) {
      return new DumpHeader(recorded, Optional.empty(), false, entities);
    }
    // Most files are no dumps, and this spares them the patterns.
    if (!head.contains("erver") && !head.contains("ervidor") && !head.contains("serveur")) {
      return new DumpHeader(Optional.empty(), Optional.empty(), false, entities);
    }
    Optional<String> version = serverVersion(head);
    // A dump that creates or selects its databases needs no other name for them.
    Optional<String> database =
        DATABASE
            .matcher(head)
            .results()
            .map(found -> found.group(1).strip())
            .findFirst()
            .filter(name -> !head.contains("Current Database:"));
    return new DumpHeader(
        version.flatMap(Flavor::ofServerVersion), database, version.isPresent(), entities);
  }

  private static Optional<String> serverVersion(String head) {
    Matcher usual = VERSION.matcher(head);
    if (usual.find()) {
      return Optional.of(usual.group(1));
    }
    // Navicat writes 8.0.36 as 80036.
    Matcher navicat = NAVICAT_VERSION.matcher(head);
    return navicat.find()
        ? Optional.of(navicat.group(1) + "." + navicat.group(2) + "." + navicat.group(3))
        : Optional.empty();
  }
}

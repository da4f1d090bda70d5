package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What the comments at the top of a dump say.
 *
 * @param described whether the script is a server's own description of its objects
 */
record DumpHeader(Optional<Flavor> flavor, Optional<String> database, boolean described) {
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
    Optional<Flavor> recorded = RecordedFlavor.in(file.name(), head);
    if (recorded.isPresent()) {
      return new DumpHeader(recorded, Optional.empty(), false);
    }
    if (!head.contains("erver") && !head.contains("ervidor") && !head.contains("serveur")) {
      return new DumpHeader(Optional.empty(), Optional.empty(), false);
    }
    Optional<String> version =
        VERSION
            .matcher(head)
            .results()
            .map(found -> found.group(1))
            .findFirst()
            .or(
                () ->
                    NAVICAT_VERSION
                        .matcher(head)
                        .results()
                        .map(found -> found.group(1) + "." + found.group(2) + "." + found.group(3))
                        .findFirst());
    // A dump that creates or selects its databases needs no other name for them.
    Optional<String> database =
        DATABASE
            .matcher(head)
            .results()
            .map(found -> found.group(1).strip())
            .findFirst()
            .filter(name -> !head.contains("Current Database:"));
    return new DumpHeader(version.flatMap(Flavor::ofServerVersion), database, version.isPresent());
  }
}

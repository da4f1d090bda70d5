package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.CHARACTER_SET_COLLATIONS_VARIABLE;
import static dev.schemadiff.model.internal.flavor.Capability.SHOWS_DEFAULT_COLLATIONS;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What becomes of collations in a move. */
final class MovedCollations {
  private MovedCollations() {}

  static boolean isUnknown(@Nullable Collation collation, Move move) {
    return collation != null && Collation.find(collation.name(), move.to).isEmpty();
  }

  /**
   * The collation itself if the target has it, and otherwise the nearest that both servers have.
   */
  static Collation shared(Collation collation, Move move) {
    if (!isUnknown(collation, move)) {
      return collation;
    }
    String charset =
        collation.charset() == CharacterSet.GB18030 ? "utf8mb4" : collation.charset().id();
    String name = collation.name();
    boolean ignoresCase = name.endsWith("_ci");
    return Stream.of(
            name.replace("_nopad", ""),
            name.replace("_uca1400_", "_0900_"),
            name.replace("_0900_", "_uca1400_"),
            charset + (ignoresCase ? "_unicode_520_ci" : "_bin"),
            charset + "_general_ci")
        .filter(candidate -> Collation.find(candidate, move.from).isPresent())
        .flatMap(candidate -> Collation.find(candidate, move.to).stream())
        .findFirst()
        .orElse(collation.charset().binaryCollation());
  }

  /** The CHARACTER SET and COLLATE that a dump has for a collation. */
  static CharsetSpec asDumped(Collation collation, Move move) {
    CharsetSpec full = CharsetSpec.of(collation, move.from);
    boolean isLeftOut =
        !move.from.has(SHOWS_DEFAULT_COLLATIONS)
            && collation.equals(collation.charset().builtInCollation())
            && collation.equals(collation.charset().defaultCollation(move.from));
    return isLeftOut ? full.withCollation(null) : full;
  }

  /** The collation that the target takes from a dump. It must know the one that is given. */
  static Collation afterLoading(Collation collation, Move move) {
    return asDumped(collation, move).collation() == null
        ? collation.charset().defaultCollation(move.to)
        : collation;
  }

  /** The warning for an object whose collations, or those of its columns, a dump would change. */
  static Optional<Finding> change(Subject subject, List<Collation> collations, Move move) {
    List<Collation> changed =
        collations.stream()
            .distinct()
            .filter(each -> !afterLoading(each, move).equals(each))
            .toList();
    if (changed.isEmpty()) {
      return Optional.empty();
    }
    String changes =
        changed.stream()
            .map(each -> each.sql(move.from) + " to " + afterLoading(each, move).sql(move.to))
            .collect(joining(" and "));
    String cure =
        move.to.has(CHARACTER_SET_COLLATIONS_VARIABLE)
            ? "character_set_collations = ''"
            : "default_collation_for_utf8mb4 = utf8mb4_general_ci";
    return Optional.of(
        UpgradeRules.COLLATION
            .finding(
                subject,
                "a dump that is loaded on "
                    + move.to
                    + " changes the collation of "
                    + subject
                    + " from "
                    + changes)
            .withNote(
                "to keep it, load the dump after SET "
                    + cure
                    + (move.from.isOfEarlierSeriesThan(move.to) ? ", or upgrade in place" : "")));
  }

  /** The error for an object that has collations which the target lacks. */
  static Finding refusal(Subject subject, List<Collation> unknown, Move move) {
    return move.refusal(
            subject,
            unknown.get(0).charset() == CharacterSet.GB18030 ? 1115 : 1273,
            "collation",
            "it has no collation "
                + unknown.stream().map(each -> each.sql(move.from)).collect(joining(" or ")))
        .withNote(
            "both servers have "
                + unknown.stream()
                    .map(each -> shared(each, move).sql(move.from))
                    .distinct()
                    .collect(joining(" and "))
                + ", in which some text sorts and compares differently");
  }
}

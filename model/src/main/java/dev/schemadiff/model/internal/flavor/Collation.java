package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.flavor.Capability.DEFAULT_UTF8MB4;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.Map;
import java.util.Optional;

/** A collation, under its full name with {@code utf8mb3} for {@code utf8}. */
public record Collation(CharacterSet charset, String name) {
  public static final Collation BINARY = new Collation(CharacterSet.BINARY, "binary");

  private static final Map<String, Optional<Capability>> KNOWN = WordList.load("collations.txt");

  /** The default of a server that has no configuration. */
  public static Collation stock(Flavor flavor) {
    return (flavor.has(DEFAULT_UTF8MB4) ? CharacterSet.UTF8MB4 : CharacterSet.LATIN1)
        .defaultCollation(flavor);
  }

  /**
   * The collation of that name, or an error at {@code at}.
   *
   * @param context the character set of a name that leaves it out, as MariaDB's {@code
   *     uca1400_ai_ci} does
   */
  public static Collation require(String written, CharacterSet context, Flavor flavor, Span at) {
    String name = fullName(written);
    if (name.equals("binary")) {
      return BINARY;
    }
    if (name.startsWith("uca1400_")) {
      name = context.id() + "_" + name;
    }
    int uca1400 = name.indexOf("_uca1400_");
    Optional<Capability> needed = KNOWN.get(uca1400 < 0 ? name : name.substring(uca1400 + 1));
    if (needed == null) {
      throw at.unknown(
          "unknown collation " + quote(written),
          written,
          CharacterSet.utf8mb4First(KNOWN.keySet()));
    }
    if (needed.isPresent()) {
      flavor.require(needed.get(), at.find(written));
    }
    return new Collation(CharacterSet.require(name.substring(0, name.indexOf('_')), at), name);
  }

  /** The collation of that name, if the flavor has it. */
  public static Optional<Collation> find(String written, Flavor flavor) {
    try {
      return Optional.of(require(written, CharacterSet.UTF8MB4, flavor, Span.NONE));
    } catch (Refusal unknown) {
      return Optional.empty();
    }
  }

  /** The name in lower case, with {@code utf8} spelled out. */
  public static String fullName(String written) {
    String name = fold(written);
    return name.startsWith("utf8_") ? "utf8mb3" + name.substring("utf8".length()) : name;
  }

  /** The name as the flavor writes it. */
  public String sql(Flavor flavor) {
    return charset.sql(flavor) + name.substring(charset.id().length());
  }
}

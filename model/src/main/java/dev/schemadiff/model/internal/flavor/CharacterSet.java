package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.flavor.Capability.DEFAULT_UCA_0900;
import static dev.schemadiff.model.internal.flavor.Capability.DEFAULT_UCA_1400;
import static dev.schemadiff.model.internal.flavor.Capability.UTF8MB3_NAME;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Span;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The servers' character sets. */
public enum CharacterSet {
  ARMSCII8,
  ASCII(1, "general_ci", "US-ASCII"),
  BIG5(2, "chinese_ci", "Big5"),
  BINARY,
  CP1250(1, "general_ci", "windows-1250"),
  CP1251(1, "general_ci", "windows-1251"),
  CP1256(1, "general_ci", "windows-1256"),
  CP1257(1, "general_ci", "windows-1257"),
  CP850(1, "general_ci", "IBM850"),
  CP852(1, "general_ci", "IBM852"),
  CP866(1, "general_ci", "IBM866"),
  CP932(2, "japanese_ci", "windows-31j"),
  DEC8(1, "swedish_ci", null),
  EUCJPMS(3, "japanese_ci", "x-eucJP-Open"),
  EUCKR(2, "korean_ci", "EUC-KR"),
  GB18030(4, "chinese_ci", "GB18030"),
  GB2312(2, "chinese_ci", "GB2312"),
  GBK(2, "chinese_ci", "GBK"),
  GEOSTD8,
  GREEK(1, "general_ci", "ISO-8859-7"),
  HEBREW(1, "general_ci", "ISO-8859-8"),
  HP8(1, "english_ci", null),
  KEYBCS2,
  KOI8R(1, "general_ci", "KOI8-R"),
  KOI8U(1, "general_ci", "KOI8-U"),
  LATIN1(1, "swedish_ci", "windows-1252"),
  LATIN2(1, "general_ci", "ISO-8859-2"),
  LATIN5(1, "turkish_ci", "ISO-8859-9"),
  LATIN7(1, "general_ci", "ISO-8859-13"),
  MACCE(1, "general_ci", "x-MacCentralEurope"),
  MACROMAN(1, "general_ci", "x-MacRoman"),
  SJIS(2, "japanese_ci", "Shift_JIS"),
  SWE7(1, "swedish_ci", null),
  TIS620(1, "thai_ci", "TIS-620"),
  UCS2(2, "general_ci", "UTF-16BE"),
  UJIS(3, "japanese_ci", "EUC-JP"),
  UTF16(4, "general_ci", "UTF-16BE"),
  UTF16LE(4, "general_ci", "UTF-16LE"),
  UTF32(4, "general_ci", "UTF-32BE"),
  UTF8MB3(3, "general_ci", "UTF-8"),
  UTF8MB4(4, "general_ci", "UTF-8");

  private static final Map<String, CharacterSet> BY_NAME = new HashMap<>();

  static {
    for (CharacterSet charset : values()) {
      BY_NAME.put(charset.id, charset);
    }
    BY_NAME.put("utf8", UTF8MB3);
  }

  private final String id = fold(name());
  private final int maxBytes;
  private final String defaultSuffix;
  private final @Nullable String javaName;

  CharacterSet() {
    this(1, "general_ci", null);
  }

  CharacterSet(int maxBytes, String defaultSuffix, @Nullable String javaName) {
    this.maxBytes = maxBytes;
    this.defaultSuffix = defaultSuffix;
    this.javaName = javaName;
  }

  public static Optional<CharacterSet> named(String name) {
    return Optional.ofNullable(BY_NAME.get(fold(name)));
  }

  /** The character set of that name, or an error at {@code at}. */
  public static CharacterSet require(String name, Span at) {
    return named(name)
        .orElseThrow(
            () ->
                at.unknown(
                    "unknown character set " + quote(name), name, utf8mb4First(BY_NAME.keySet())));
  }

  /** Of two names that are as close to a misspelled one, the earlier is suggested. */
  static List<String> utf8mb4First(Collection<String> names) {
    return names.stream()
        .sorted()
        .sorted(Comparator.comparing(name -> !name.startsWith("utf8mb4")))
        .toList();
  }

  public String id() {
    return id;
  }

  /** The name as the flavor writes it. */
  public String sql(Flavor flavor) {
    return this == UTF8MB3 && !flavor.has(UTF8MB3_NAME) ? "utf8" : id;
  }

  public int maxBytes() {
    return maxBytes;
  }

  /** The Java character set with the same encoding, where there is one. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(javaName).filter(Charset::isSupported).map(Charset::forName);
  }

  public boolean isUnicode() {
    return id.startsWith("utf") || this == UCS2;
  }

  /** Whether even an ASCII character takes more than one byte. */
  public boolean isWide() {
    return isUnicode() && !isUtf8();
  }

  public boolean isUtf8() {
    return this == UTF8MB3 || this == UTF8MB4;
  }

  /** Whether every character of {@code other} is known to be one of this set's too. */
  public boolean holdsAllOf(CharacterSet other) {
    if (this == other || (other == ASCII && this != SWE7)) {
      return true;
    }
    // Only the character sets of four bytes have characters such as emoji.
    boolean isWideEnough = maxBytes == 4 || other.maxBytes < 4;
    return isUnicode() && other != BINARY && isWideEnough;
  }

  /** The default collation on a server that has no configuration. */
  public Collation defaultCollation(Flavor flavor) {
    if (this == UTF8MB4 && flavor.has(DEFAULT_UCA_0900)) {
      return new Collation(this, "utf8mb4_0900_ai_ci");
    }
    boolean uca1400 = isUnicode() && this != UTF16LE && flavor.has(DEFAULT_UCA_1400);
    return uca1400 ? new Collation(this, id + "_uca1400_ai_ci") : builtInCollation();
  }

  /** The default collation where neither the version nor a server variable chooses another. */
  public Collation builtInCollation() {
    return this == BINARY ? Collation.BINARY : new Collation(this, id + "_" + defaultSuffix);
  }

  public Collation binaryCollation() {
    return this == BINARY ? Collation.BINARY : new Collation(this, id + "_bin");
  }
}

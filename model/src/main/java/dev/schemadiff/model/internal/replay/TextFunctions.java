package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Cause;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The functions on strings. Those that build statements keep what is known of an unknown text. */
final class TextFunctions {
  private static final int MAX_LENGTH = 1 << 22;

  private TextFunctions() {}

  /** The result, if {@code name} is one of these functions. */
  static Optional<Value> call(String name, List<Value> arguments) {
    if (arguments.isEmpty()) {
      return Optional.empty();
    }
    Value first = arguments.get(0);
    Value result =
        switch (name) {
          case "concat" -> concat(arguments);
          case "concat_ws" -> concatWith(first, arguments.subList(1, arguments.size()));
          case "trim" -> trim("BOTH", Value.of(" "), first);
          case "ltrim" -> trim("LEADING", Value.of(" "), first);
          case "rtrim" -> trim("TRAILING", Value.of(" "), first);
          case "quote" -> Operators.onEachChoice(List.of(first), known -> quoted(known.get(0)));
          default -> null;
        };
    if (result != null) {
      return Optional.of(result);
    }
    return Optional.ofNullable(strictFunction(name + "/" + arguments.size()))
        .map(function -> callStrict(name, function, arguments));
  }

  /** Calls a function that gives NULL for NULL, and keeps what it can of a partly known text. */
  private static Value callStrict(
      String name, Function<List<Value>, Value> function, List<Value> arguments) {
    boolean changesCase = name.equals("lower") || name.equals("upper");
    if (changesCase || (name.equals("replace") && !(arguments.get(1) instanceof Unknown))) {
      return withGaps(arguments, function);
    }
    boolean keepsStart =
        name.equals("left") || (name.equals("substr") && arguments.get(1).equals(Value.of(1)));
    Value result = Operators.strictly(arguments, function);
    return keepsStart && result instanceof Unknown ? startOf(arguments.get(0), result) : result;
  }

  static Value concat(List<Value> parts) {
    return withGaps(
        parts, known -> text(known, known.stream().map(Value::text).collect(joining())));
  }

  /** CONCAT_WS leaves out NULL. A text with a gap may be NULL, but its gap stands for that too. */
  private static Value concatWith(Value separator, List<Value> parts) {
    List<Value> all = new ArrayList<>();
    for (Value part : parts) {
      if (part instanceof Unknown unknown && (unknown.hasGaps() || part.choices().contains(NULL))) {
        all.addAll(
            all.isEmpty() ? List.of(unknown.anything()) : List.of(separator, unknown.anything()));
      } else if (!part.isNull()) {
        all.addAll(all.isEmpty() ? List.of(part) : List.of(separator, part));
      }
    }
    return separator.isNull() ? NULL : concat(all);
  }

  static Value trim(String side, Value removed, Value from) {
    return withGaps(
        List.of(from, removed),
        known -> {
          String text = known.get(0).text();
          String part = known.get(1).text();
          if (part.contains(Unknown.GAP)) {
            return Value.of(Unknown.GAP);
          }
          while (!side.equals("TRAILING") && !part.isEmpty() && text.startsWith(part)) {
            text = text.substring(part.length());
          }
          while (!side.equals("LEADING") && !part.isEmpty() && text.endsWith(part)) {
            text = text.substring(0, text.length() - part.length());
          }
          return text(known, text);
        });
  }

  /** Applies a function that passes a gap on as it would any other character. */
  private static Value withGaps(List<Value> arguments, Function<List<Value>, Value> function) {
    Function<List<Value>, Value> strict =
        known -> known.contains(NULL) ? NULL : function.apply(known);
    Unknown unknown = Operators.firstUnknown(arguments).orElse(null);
    if (unknown == null) {
      return strict.apply(arguments);
    }
    // With few choices each result is kept. With more, each argument is summed up before the call,
    // so that the known text after it is not lost.
    List<List<Value>> combinations =
        Operators.combinations(arguments)
            .filter(all -> all.size() <= Unknown.MAX_CHOICES)
            .orElseGet(() -> List.of(arguments.stream().map(TextFunctions::summedUp).toList()));
    return Value.oneOf(combinations.stream().map(strict).toList(), unknown.cause());
  }

  private static Value summedUp(Value value) {
    if (!(value instanceof Unknown unknown)) {
      return value;
    }
    return unknown.choices().size() == 1
        ? unknown.choices().iterator().next()
        : Value.of(unknown.commonStart());
  }

  /** What is known of a text that has been cut at an unknown place, as to drop a last comma. */
  private static Value startOf(Value whole, Value cut) {
    Unknown unknown = (Unknown) cut;
    if (!unknown.hasGaps() || whole.isNull()) {
      return cut;
    }
    String start = whole instanceof Unknown partly ? partly.commonStart() : whole.text();
    // Only the first word is kept, as the cut may be anywhere after it.
    Matcher word = Pattern.compile("\\s*\\w+\\s").matcher(start);
    return word.lookingAt()
        ? Value.oneOf(List.of(Value.of(word.group() + Unknown.GAP)), unknown.cause())
        : cut;
  }

  private static @Nullable Function<List<Value>, Value> strictFunction(String signature) {
    return switch (signature) {
      case "lower/1" -> args -> text(args, fold(args.get(0).text()));
      case "upper/1" -> args -> text(args, args.get(0).text().toUpperCase(Locale.ROOT));
      case "reverse/1" ->
          args -> text(args, new StringBuilder(args.get(0).text()).reverse().toString());
      case "length/1" -> args -> Value.of(args.get(0).text().getBytes(UTF_8).length);
      case "char_length/1" -> args -> Value.of(length(args.get(0).text()));
      case "char/1" -> TextFunctions::character;
      case "space/1" -> args -> repeated(List.of(Value.of(" "), args.get(0)));
      case "md5/1" -> args -> digest("MD5", args.get(0));
      case "sha/1" -> args -> digest("SHA-1", args.get(0));
      case "repeat/2" -> TextFunctions::repeated;
      case "replace/3" -> TextFunctions::replace;
      case "left/2" -> args -> text(args, part(args.get(0).text(), 0, count(args, 1)));
      case "right/2" -> TextFunctions::right;
      case "substr/2", "substr/3" -> TextFunctions::substring;
      case "substring_index/3" -> TextFunctions::substringIndex;
      case "locate/2", "locate/3" -> TextFunctions::locate;
      case "find_in_set/2" -> TextFunctions::findInSet;
      case "lpad/3" -> args -> padded(args, true);
      case "rpad/3" -> args -> padded(args, false);
      default -> null;
    };
  }

  private static Value substring(List<Value> args) {
    String text = args.get(0).text();
    int position = count(args, 1);
    int start = position < 0 ? length(text) + position : position - 1;
    return text(
        args, start < 0 ? "" : part(text, start, args.size() > 2 ? count(args, 2) : MAX_LENGTH));
  }

  /** Only ASCII is worked out, as other codes depend on the character set. */
  private static Value character(List<Value> args) {
    int code = count(args, 0);
    return code >= 0 && code < 128
        ? Value.of(Character.toString(code))
        : Expressions.notWorkedOut("char");
  }

  private static Value replace(List<Value> args) {
    String sought = args.get(1).text();
    return sought.isEmpty()
        ? args.get(0)
        : text(args, args.get(0).text().replace(sought, args.get(2).text()));
  }

  private static Value right(List<Value> args) {
    String text = args.get(0).text();
    return text(args, part(text, Math.max(0, length(text) - count(args, 1)), MAX_LENGTH));
  }

  private static Value substringIndex(List<Value> args) {
    String delimiter = args.get(1).text();
    int count = count(args, 2);
    if (delimiter.isEmpty()) {
      return Value.of("");
    }
    List<String> parts = List.of(args.get(0).text().split(Pattern.quote(delimiter), -1));
    int kept = Math.min(parts.size(), Math.abs(count));
    int from = count < 0 ? parts.size() - kept : 0;
    return text(args, String.join(delimiter, parts.subList(from, from + kept)));
  }

  private static Value locate(List<Value> args) {
    boolean exact = Operators.comparing(args).isExact();
    int start = args.size() > 2 ? count(args, 2) - 1 : 0;
    String text = exact ? args.get(1).text() : fold(args.get(1).text());
    if (start < 0 || start > length(text)) {
      return Value.of(0);
    }
    int found =
        text.indexOf(
            exact ? args.get(0).text() : fold(args.get(0).text()),
            text.offsetByCodePoints(0, start));
    return Value.of(found < 0 ? 0 : text.codePointCount(0, found) + 1);
  }

  private static Value findInSet(List<Value> args) {
    String list = args.get(1).text();
    List<String> members = list.isEmpty() ? List.of() : List.of(list.split(",", -1));
    for (int i = 0; i < members.size(); i++) {
      if (Operators.order(Value.of(args.get(0).text()), text(args, members.get(i))) == 0) {
        return Value.of(i + 1);
      }
    }
    return Value.of(0);
  }

  private static Value padded(List<Value> args, boolean atStart) {
    int length = count(args, 1);
    String text = part(args.get(0).text(), 0, length);
    String pad = args.get(2).text();
    int missing = length - length(text);
    boolean cannotPad = pad.isEmpty() && missing > 0;
    if (length < 0 || length >= MAX_LENGTH || cannotPad) {
      return Expressions.notWorkedOut(atStart ? "lpad" : "rpad");
    }
    String padding = missing == 0 ? "" : part(pad.repeat(missing / length(pad) + 1), 0, missing);
    return text(args, atStart ? padding + text : text + padding);
  }

  private static Value repeated(List<Value> args) {
    int times = Math.max(0, count(args, 1));
    return (long) times * args.get(0).text().length() > MAX_LENGTH
        ? Expressions.notWorkedOut("repeat")
        : text(args, args.get(0).text().repeat(times));
  }

  private static Value quoted(Value known) {
    if (known.isNull()) {
      return Value.of("NULL");
    }
    String escaped = known.text().replaceAll("[\\\\']", "\\\\$0");
    return Value.of("'" + escaped.replace("\0", "\\0").replace("\032", "\\Z") + "'");
  }

  private static Value digest(String algorithm, Value known) {
    try {
      byte[] digest = MessageDigest.getInstance(algorithm).digest(known.text().getBytes(UTF_8));
      return Value.of(HexFormat.of().formatHex(digest));
    } catch (NoSuchAlgorithmException e) {
      return Expressions.notWorkedOut(algorithm);
    }
  }

  private static Value text(List<Value> sources, String text) {
    if (text.length() <= MAX_LENGTH) {
      return Operators.textLike(sources, text);
    }
    return Value.oneOf(
        List.of(Value.of(text.substring(0, 100) + Unknown.GAP)),
        new Cause("a text that is longer than schemadiff keeps", null));
  }

  /** An argument as a length or position. */
  private static int count(List<Value> arguments, int index) {
    BigDecimal limit = BigDecimal.valueOf(MAX_LENGTH);
    return Operators.number(arguments.get(index))
        .setScale(0, RoundingMode.HALF_UP)
        .min(limit)
        .max(limit.negate())
        .intValue();
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** At most {@code count} characters, after the first {@code start}. */
  private static String part(String text, int start, int count) {
    int length = length(text);
    int from = Math.min(start, length);
    int to = Math.min(length, from + Math.max(0, count));
    return text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to));
  }
}

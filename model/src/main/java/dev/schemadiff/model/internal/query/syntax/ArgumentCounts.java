package dev.schemadiff.model.internal.query.syntax;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How many arguments the common built-in functions take. The server counts them as it parses, so
 * {@code IFNULL(a)} keeps it from creating a procedure. Where servers differ, this has the widest
 * range.
 */
public final class ArgumentCounts {
  private static final int ANY = Integer.MAX_VALUE;

  /** {@code errorNumber} is 1064 for a function that is part of the grammar, and else 1582. */
  private record Range(int least, int most, int errorNumber) {}

  private static final Map<String, Range> RANGES = new HashMap<>();

  static {
    add(new Range(0, 0, 1064), "curdate");
    add(new Range(0, 0, 1582), "pi row_count uuid");
    add(new Range(0, 1, 1064), "now");
    add(new Range(0, 1, 1582), "last_insert_id rand unix_timestamp");
    add(
        new Range(1, 1, 1064),
        """
        ascii avg bit_and bit_or bit_xor count date day hour max microsecond min minute month quarter
        reverse second std stddev sum time variance year\
        """);
    add(
        new Range(1, 1, 1582),
        """
        abs acos asin bin bit_length ceil ceiling char_length character_length cos dayname dayofmonth
        dayofweek dayofyear exp floor from_base64 from_days hex inet_aton inet_ntoa isnull json_quote
        json_type json_unquote json_valid last_day lcase length ln log10 log2 lower ltrim md5
        monthname ord quote rtrim sec_to_time sha1 sign sin soundex space sqrt tan time_to_sec
        to_base64 to_days to_seconds ucase unhex upper weekday weekofyear\
        """);
    add(new Range(1, 2, 1064), "timestamp week");
    add(new Range(1, 2, 1582), "atan crc32 from_unixtime json_keys log round yearweek");
    add(new Range(1, ANY, 1064), "coalesce");
    add(new Range(1, ANY, 1582), "concat");
    add(
        new Range(2, 2, 1064),
        "adddate date_add date_sub json_objectagg left mod repeat right subdate truncate");
    add(
        new Range(2, 2, 1582),
        """
        addtime datediff find_in_set ifnull instr makedate nullif period_add period_diff pow power
        sha2 str_to_date strcmp subtime time_format timediff\
        """);
    add(new Range(2, 3, 1064), "format substr substring");
    add(new Range(2, 3, 1582), "date_format json_contains locate lpad rpad");
    add(new Range(2, ANY, 1582), "concat_ws elt field greatest json_extract least");
    add(new Range(3, 3, 1064), "if replace timestampadd timestampdiff");
    add(new Range(3, 3, 1582), "conv convert_tz maketime substring_index");
    add(new Range(4, 4, 1064), "insert");
  }

  private ArgumentCounts() {}

  private static void add(Range range, String names) {
    Stream.of(names.split("\\s+", -1)).forEach(name -> RANGES.put(name, range));
  }

  /** What the function takes, such as "2 or 3", if it is known not to take so many. */
  public static Optional<String> expectedInsteadOf(String function, int given) {
    Range range = RANGES.get(function);
    if (range == null || (given >= range.least && given <= range.most)) {
      return Optional.empty();
    }
    if (range.most == ANY) {
      return Optional.of("at least " + range.least);
    }
    return Optional.of(range.least + (range.most > range.least ? " or " + range.most : ""));
  }

  public static int errorNumber(String function) {
    return requireNonNull(RANGES.get(function)).errorNumber;
  }

  public static String words(int arguments) {
    return arguments + (arguments == 1 ? " argument" : " arguments");
  }
}

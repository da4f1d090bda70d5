package dev.schemadiff.internal.pull.text;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.ReservedWords;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a project writes its tables, as far as some of its CREATE TABLE statements show. */
public final class Habits {
  /** A way of writing. Where no statement shows one, SQL is written as {@code show} prints it. */
  public enum Habit {
    QUOTES_NAMES(true),
    UPPER_CASE_KEYWORDS(true),
    UPPER_CASE_TYPES(false),
    UPPER_CASE_UNSIGNED(false),
    INDEX_FOR_KEY(false),
    INTEGER_FOR_INT(false),
    BOOLEAN_FOR_TINYINT(false),
    STATES_DEFAULT_NULL(true),
    STATES_NULL(false),
    STATES_DISPLAY_WIDTHS(true),
    QUOTES_NUMBERS(false),
    SPACE_BETWEEN_COLUMNS(true),
    SPACE_BETWEEN_MEMBERS(false),
    STATES_ENGINE(true),
    STATES_CHARSET(true),
    STATES_COLLATION(true),
    IF_NOT_EXISTS(false),
    ONE_LINE(false);

    private final boolean isStock;

    Habit(boolean isStock) {
      this.isStock = isStock;
    }
  }

  public static final Habits STOCK = new Habits(null);

  private final @Nullable Habits otherwise;
  private final Map<Habit, Integer> votes = new EnumMap<>(Habit.class);
  private @Nullable String indentation;

  private Habits(@Nullable Habits otherwise) {
    this.otherwise = otherwise;
  }

  /** The habits of some statements, and these where the statements show none. */
  public Habits refinedBy(List<CreateTableText> tables) {
    Habits habits = new Habits(this);
    tables.forEach(habits::count);
    return habits;
  }

  public boolean has(Habit habit) {
    return majority(habit).orElseGet(() -> guess(habit));
  }

  private Optional<Boolean> majority(Habit habit) {
    int sum = votes.getOrDefault(habit, 0);
    return sum != 0
        ? Optional.of(sum > 0)
        : Optional.ofNullable(otherwise).flatMap(wider -> wider.majority(habit));
  }

  /** Some habits go together, as they are those of a server's dump. */
  private boolean guess(Habit habit) {
    return switch (habit) {
      case STATES_DEFAULT_NULL, STATES_DISPLAY_WIDTHS -> has(Habit.QUOTES_NAMES);
      case SPACE_BETWEEN_COLUMNS -> !has(Habit.QUOTES_NUMBERS);
      case UPPER_CASE_UNSIGNED -> has(Habit.UPPER_CASE_TYPES);
      default -> habit.isStock;
    };
  }

  public String indentation() {
    if (indentation != null) {
      return indentation;
    }
    return otherwise == null ? "  " : otherwise.indentation();
  }

  private void vote(Habit habit, boolean isShown) {
    votes.merge(habit, isShown ? 1 : -1, Integer::sum);
  }

  private void count(CreateTableText table) {
    Snippet snippet = table.snippet();
    vote(Habit.UPPER_CASE_KEYWORDS, snippet.token(0).value().equals("CREATE"));
    vote(Habit.IF_NOT_EXISTS, snippet.find(0, "EXISTS") < table.open());
    vote(Habit.ONE_LINE, !Gaps.hasLineBreak(snippet.slice(table.open(), table.options())));
    String gap = snippet.gapBefore(table.open() + 1);
    String indent = gap.substring(Gaps.lineStart(gap, gap.length()));
    if (indentation == null && Gaps.hasLineBreak(gap) && indent.isBlank()) {
      indentation = indent;
    }
    Attributes options = table.tableOptions();
    vote(Habit.STATES_ENGINE, options.has("ENGINE"));
    vote(Habit.STATES_CHARSET, options.has(Attributes.CHARSET) || options.has(Attributes.COLLATE));
    vote(Habit.STATES_COLLATION, options.has(Attributes.COLLATE));
    for (ItemList.Item item : table.elements().items()) {
      Snippet element = snippet.with(item.text());
      if (CreateTableText.isColumn(element)) {
        countName(element.token(0));
        countType(element);
        countAttributes(element, Attributes.ofColumn(element, 0));
      } else {
        countIndex(element);
      }
    }
  }

  private void countName(Token name) {
    if (!ReservedWords.contains(name.value().toUpperCase(Locale.ROOT))) {
      vote(Habit.QUOTES_NAMES, name.kind() == TokenKind.QUOTED_NAME);
    }
  }

  private void countType(Snippet column) {
    String type = column.key(1);
    vote(Habit.UPPER_CASE_TYPES, column.token(1).value().equals(type));
    int unsigned = column.find(1, "UNSIGNED");
    if (unsigned < column.size()) {
      vote(Habit.UPPER_CASE_UNSIGNED, column.token(unsigned).value().equals("UNSIGNED"));
    }
    switch (type) {
      case "INT", "INTEGER" -> vote(Habit.INTEGER_FOR_INT, type.equals("INTEGER"));
      case "BOOL", "BOOLEAN", "TINYINT" -> vote(Habit.BOOLEAN_FOR_TINYINT, type.startsWith("B"));
      case "ENUM", "SET", "DECIMAL" -> countCommas(column, Habit.SPACE_BETWEEN_MEMBERS);
      default -> {}
    }
    if (type.matches("(SMALL|MEDIUM|BIG)?INT(EGER)?")) {
      vote(Habit.STATES_DISPLAY_WIDTHS, column.key(2).equals("("));
    }
  }

  private void countAttributes(Snippet column, Attributes attributes) {
    String nullability = attributes.get(Attributes.NULL);
    String value = attributes.get("DEFAULT").replaceFirst("(?i)DEFAULT\\s*", "");
    boolean isPlain = Stream.of(Attributes.KEY, "AS", "AUTO_INCREMENT").noneMatch(attributes::has);
    if (isPlain && !fold(nullability).startsWith("not")) {
      vote(Habit.STATES_NULL, !nullability.isEmpty());
      // A server shows no DEFAULT NULL for these.
      boolean mayState = !column.key(1).matches(".*(TEXT|BLOB)|JSON");
      if (value.equalsIgnoreCase("NULL") || (value.isEmpty() && mayState)) {
        vote(Habit.STATES_DEFAULT_NULL, !value.isEmpty());
      }
    }
    if (isNumberType(column.key(1)) && value.matches("'?[-.\\d]+'?")) {
      vote(Habit.QUOTES_NUMBERS, value.startsWith("'"));
    }
  }

  static boolean isNumberType(String word) {
    return word.matches("(TINY|SMALL|MEDIUM|BIG)?INT(EGER)?|DECIMAL|FLOAT|DOUBLE");
  }

  private void countIndex(Snippet index) {
    String word = index.key(index.key(0).matches("UNIQUE|FULLTEXT|SPATIAL") ? 1 : 0);
    if (word.equals("KEY") || word.equals("INDEX")) {
      vote(Habit.INDEX_FOR_KEY, word.equals("INDEX"));
    }
    countCommas(index, Habit.SPACE_BETWEEN_COLUMNS);
  }

  private void countCommas(Snippet element, Habit habit) {
    int comma = element.find(element.find(0, "(") + 1, ",");
    if (comma < element.size()) {
      vote(habit, !element.gapBefore(comma + 1).isEmpty());
    }
  }
}

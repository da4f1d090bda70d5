package dev.schemadiff.jpa.internal.fork;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hibernate.boot.Metadata;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.Table;

/**
 * Hibernate writes a column's definition as it stands, so {@code @Column(length = 36,
 * columnDefinition = "varchar")} would be {@code id varchar}, which no server takes. An application
 * whose tables come from migrations never notices, as validation accepts it. The length is added to
 * the text, because Hibernate refuses to change a column's type.
 */
final class MissingLengths {
  private static final long DEFAULT_LENGTH = 255;
  private static final String TYPE = "(?i)\\s*var(?:char|binary)\\b(?!\\s*\\()";
  private static final Pattern LACKS_LENGTH = Pattern.compile(TYPE);

  private final Map<String, List<Column>> columnsByTable = new HashMap<>();

  MissingLengths(Metadata metadata) {
    for (Table table : metadata.collectTableMappings()) {
      columnsByTable.put(
          table.getName(),
          table.getColumns().stream()
              .filter(
                  column ->
                      LACKS_LENGTH.matcher(requireNonNullElse(column.getSqlType(), "")).lookingAt())
              .toList());
    }
  }

  String addTo(String statement) {
    String result = statement;
    for (Column column : Script.createdName(statement).map(columnsByTable::get).orElse(List.of())) {
      result =
          result.replaceFirst(
              "[(,] ?`?" + Pattern.quote(column.getName()) + "`? " + TYPE,
              "$0(" + requireNonNullElse(column.getLength(), DEFAULT_LENGTH) + ")");
    }
    return result;
  }
}

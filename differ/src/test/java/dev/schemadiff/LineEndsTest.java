package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A line ends with LF, with CR LF, or with CR alone. */
class LineEndsTest {
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void anErrorQuotesItsOwnLine(String end) {
    Source source =
        Source.ofText("s.sql", String.join(end, "CREATE TABLE t (", "a INT,", "KEY (b)", ")"));
    assertThatThrownBy(() -> SchemaDiff.create().withFlavor("mysql-8.4").read(source))
        .hasMessageStartingWith("s.sql:3:6: error: ")
        .hasMessageContaining("\n    3 | KEY (b)\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aRenameHintBelongsToTheColumnOnItsLine(String end) {
    Source old = Source.ofText("old.sql", "CREATE TABLE t (a INT)");
    Source fresh =
        Source.ofText(
            "new.sql", String.join(end, "CREATE TABLE t (", "b INT, -- @renamed from=a", "c INT)"));
    assertThat(SchemaDiff.create().diff(old, fresh).toSql()).contains("RENAME COLUMN `a` TO `b`");
  }
}

package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.model.internal.text.ObjectName;
import org.junit.jupiter.api.Test;

class RowOptionsTest {
  @Test
  void backfillEndsItsNameAtTheFirstEqualsSign() {
    assertThat(Backfill.parse("users.admin = role = 'a.b'"))
        .isEqualTo(new Backfill(ObjectName.of("users"), "admin", "role = 'a.b'"));
    assertThat(Backfill.parse("shop.`a.b`.`c=``d`=1"))
        .isEqualTo(new Backfill(new ObjectName("shop", "a.b"), "c=`d", "1"));
  }

  @Test
  void backfillNeedsTableColumnAndExpression() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Backfill.parse("locale='en.GB'"))
        .withMessageContaining("TABLE.COLUMN=EXPRESSION");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SchemaDiff.create().withBackfill("locale", "'en'"))
        .withMessageContaining("TABLE.COLUMN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SchemaDiff.create().withBackfill("users.locale", " "))
        .withMessageContaining("an empty string is ''");
  }

  @Test
  void laterBackfillOfAColumnReplacesTheEarlier() {
    SchemaDiff diff =
        SchemaDiff.create().withBackfill("t.a", "1").withSeedRows(true).withBackfill("t.A", "2");
    assertThat(diff.options.rows().backfills()).containsExactly(Backfill.parse("t.A=2"));
    assertThat(diff.options.rows().seedRows()).isTrue();
  }
}

package dev.schemadiff.flyway.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import org.junit.jupiter.api.Test;

class CallbackSpellingTest {
  @Test
  void aCureNamesOnlyMethodsThatTheCallbackHas() {
    SchemaException error =
        Messages.error(
            Code.SYNTAX,
            "V7.sql",
            "check ",
            SettingName.FLAVOR,
            ", or pass ",
            SettingName.STAND_IN.with("7", "FILE"));
    assertThat(CallbackSpelling.INSTANCE.text(error))
        .isEqualTo(
            "V7.sql: error: check the server's version, or pass standingIn(\"7\", \"FILE\")");
  }
}

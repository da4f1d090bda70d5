package dev.schemadiff.flyway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.LintReport;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.model.internal.text.LibrarySpelling;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A message of the library names no method that the library lacks. */
class LibrarySpellingTest {
  /** The settings of an export are tested with the module that has their methods. */
  @ParameterizedTest
  @EnumSource(value = SettingName.class, mode = EnumSource.Mode.MATCH_NONE, names = "ENTITY_.*")
  void aSettingIsAPublicMethodOrItsKey(SettingName setting) {
    Stream<String> methods =
        Stream.of(SchemaDiff.class, LintReport.class, FlywayReader.class, MigrationRequest.class)
            .flatMap(type -> Stream.of(type.getMethods()))
            .map(method -> method.getName() + "()");
    assertThat(Stream.concat(methods, Stream.of("`" + Names.word(setting) + "`")))
        .contains(LibrarySpelling.INSTANCE.spell(setting.with()));
  }
}

package dev.schemadiff.jpa.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.Flavor;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ExportedFileTest {
  private static final String UNQUALIFIED = "create table cup (id int);\n";

  private static List<String> databases(Optional<String> ofDataSource, String statements) {
    String text = ExportedFile.text(Flavor.mysql(8, 4), ofDataSource, statements);
    return SchemaDiff.create().read(Source.ofText("out.sql", text)).databases().stream()
        .map(database -> database.name().orElse(""))
        .toList();
  }

  @Test
  void aCatalogIsTheApplicationsDatabaseUnlessTheUrlNamesAnother() {
    String statements = "create table `shop`.jug (id int);\n" + UNQUALIFIED;
    assertThat(databases(Optional.empty(), statements)).containsExactly("shop");
    assertThat(databases(Optional.of("shop"), statements)).containsExactly("shop");
    assertThat(databases(Optional.of("till"), statements))
        .containsExactlyInAnyOrder("shop", "till");
  }

  @Test
  void entitiesWithoutACatalogNameNoDatabase() {
    assertThat(ExportedFile.text(Flavor.mysql(8, 4), Optional.of("shop"), UNQUALIFIED))
        .doesNotContain("shop");
  }
}

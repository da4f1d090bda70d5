package dev.schemadiff.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.SettingName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** An export that cannot work says why, and what to do. */
class ExportErrorsTest {
  @TempDir Path folder;

  /** Writes the class of an entity that has no id. */
  private Entities entityWithoutId(int classVersion, String superclass) throws IOException {
    ClassWriter entity = new ClassWriter(0);
    entity.visit(classVersion, Opcodes.ACC_PUBLIC, "odd/Jug", null, superclass, null);
    entity.visitAnnotation("Ljakarta/persistence/Entity;", true).visitEnd();
    Files.write(
        Files.createDirectories(folder.resolve("odd")).resolve("Jug.class"), entity.toByteArray());
    return Entities.onClassPath(Projects.springBoot3(folder)).inPackage("odd");
  }

  private static void assertRefused(Entities entities, String... parts) {
    assertThatThrownBy(entities::export)
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void noHibernate() {
    assertRefused(
        Entities.onClassPath(List.of(folder)),
        "Hibernate is not on the project's class path",
        "hibernate-core");
  }

  @Test
  void hibernate5() {
    Projects.write(folder, "org/hibernate/Version.class", "");
    assertRefused(Entities.onClassPath(List.of(folder)), "Hibernate 5 or older", "6 or 7");
  }

  @Test
  void noEntityInThePackage() {
    assertRefused(
        Entities.onClassPath().inPackage("com.example.potery"),
        "no class in com.example.potery has @jakarta.persistence.Entity",
        "there are entities in " + Projects.ENTITIES + ", which you can name with inPackage()");
  }

  @Test
  void aPatternIsNoPackage() {
    assertThatThrownBy(() -> Entities.onClassPath().inPackage("com.example.*"))
        .hasMessageContaining("is not the name of a package");
  }

  @Test
  void mappingError() throws IOException {
    assertRefused(
        entityWithoutId(Opcodes.V17, "java/lang/Object"),
        "Hibernate refuses the entities",
        "'odd.Jug' has no identifier");
  }

  @Test
  void classNewerThanTheJvm() throws IOException {
    assertRefused(
        entityWithoutId(Opcodes.V17 + 82, "java/lang/Object"),
        "odd.Jug is compiled for Java 99, and Hibernate is run on Java "
            + Runtime.version().feature(),
        "withJava()");
  }

  @Test
  void missingSuperclass() throws IOException {
    assertRefused(entityWithoutId(Opcodes.V17, "odd/Vessel"), "need the class odd.Vessel");
  }

  @Test
  void damagedClass() {
    Projects.write(folder, "odd/Jug.class", "half");
    assertRefused(
        Entities.onClassPath(Projects.springBoot3(folder)), "Jug.class", "not a class file");
  }

  @Test
  void noSuchJava() {
    assertRefused(
        Entities.onClassPath().withJava(folder.resolve("java")), "cannot be started", "withJava()");
  }

  @Test
  void aFileThatIsNoExport() {
    Path file = Projects.write(folder, "a.sql", "CREATE TABLE t (a INT)").resolve("a.sql");
    assertThat(EntitySchema.isExport(file)).isFalse();
    assertThatThrownBy(() -> EntitySchema.read(file))
        .hasMessageContaining("was not exported from entities");
  }

  @ParameterizedTest
  @EnumSource(value = SettingName.class, mode = EnumSource.Mode.MATCH_ALL, names = "ENTITY_.*")
  void aSettingInAMessageIsAMethod(SettingName setting) {
    assertThat(Stream.of(Entities.class.getMethods()).map(method -> method.getName() + "()"))
        .contains(Message.of(setting).toString());
  }
}

package dev.schemadiff.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.jpa.internal.scan.ClassPath;
import dev.schemadiff.jpa.internal.scan.ManagedTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Which classes are handed to Hibernate. */
class ScanTest {
  private static final String ENTITY = "Ljakarta/persistence/Entity;";

  @TempDir Path folder;

  private static byte[] type(String name, Consumer<ClassWriter> members) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name, null, "java/lang/Object", null);
    members.accept(writer);
    return writer.toByteArray();
  }

  private static void addArray(AnnotationVisitor annotation, String name, Object item) {
    AnnotationVisitor array = annotation.visitArray(name);
    array.visit(null, item);
    array.visitEnd();
  }

  private void write(String name, Consumer<ClassWriter> members) throws IOException {
    Path file = folder.resolve("classes/" + name + ".class");
    Files.createDirectories(file.getParent());
    Files.write(file, type(name, members));
  }

  /** The classes are reached through the manifest of a jar, which has an entity too. */
  private ManagedTypes find(String... packages) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, "classes/ missing.jar");
    Path jar = folder.resolve("library.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry("library/Cup.class"));
      out.write(type("library/Cup", cup -> cup.visitAnnotation(ENTITY, true)));
    }
    try (ClassPath classPath = ClassPath.open(List.of(jar))) {
      return ManagedTypes.find(classPath, List.of(packages));
    }
  }

  @Test
  void entityScanReplacesThePackageOfTheApplication() throws IOException {
    write(
        "shop/App",
        app ->
            app.visitAnnotation(
                "Lorg/springframework/boot/autoconfigure/SpringBootApplication;", true));
    write("shop/sale/Order", order -> order.visitAnnotation(ENTITY, true));
    write("shopping/Cart", cart -> cart.visitAnnotation(ENTITY, true));
    assertThat(find().classes()).containsExactly("shop.sale.Order");

    write(
        "shop/Config",
        config -> {
          AnnotationVisitor scan =
              config.visitAnnotation(
                  "Lorg/springframework/boot/persistence/autoconfigure/EntityScan;", true);
          addArray(scan, "basePackages", "shopping, other");
          addArray(scan, "basePackageClasses", Type.getObjectType("library/Cup"));
          scan.visitEnd();
        });
    assertThat(find().classes()).containsExactly("library.Cup", "shopping.Cart");
    assertThat(find("shop").classes()).containsExactly("shop.sale.Order");
  }

  @Test
  void aBeanThatSetsHibernateUpIsNoticed() throws IOException {
    write(
        "shop/Config",
        config ->
            config
                .visitMethod(
                    0,
                    "names",
                    "()Lorg/hibernate/boot/model/naming/PhysicalNamingStrategy;",
                    null,
                    null)
                .visitAnnotation("Lorg/springframework/context/annotation/Bean;", true));
    assertThat(find("library").hibernateBeans())
        .isEqualTo(Map.of("shop.Config", "PhysicalNamingStrategy"));
  }
}

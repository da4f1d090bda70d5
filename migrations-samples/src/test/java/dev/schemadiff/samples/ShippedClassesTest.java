package dev.schemadiff.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The runnable jar has, byte for byte, the classes that each module's tests ran, and the methods of
 * their records and their lambdas have been written out.
 */
class ShippedClassesTest {
  @ParameterizedTest
  @ValueSource(strings = {"model", "differ", "integrations/flyway", "cli"})
  void theJarHasTheClassesThatWereTested(String module) throws IOException {
    Path classes = Checkout.path(module + "/target/classes");
    try (FileSystem jar = FileSystems.newFileSystem(Checkout.path("cli/target/schemadiff.jar"));
        Stream<Path> files = Files.walk(classes)) {
      List<Path> tested = files.filter(file -> file.toString().endsWith(".class")).toList();
      assertThat(tested).isNotEmpty();
      for (Path file : tested) {
        byte[] shipped = Files.readAllBytes(jar.getPath(classes.relativize(file).toString()));
        assertThat(file).hasBinaryContent(shipped);
        assertThat(linkedAtRunTime(shipped)).as("%s", file).isSubsetOf("toString");
      }
    }
  }

  private static List<String> linkedAtRunTime(byte[] type) {
    List<String> names = new ArrayList<>();
    MethodVisitor calls =
        new MethodVisitor(Opcodes.ASM9) {
          @Override
          public void visitInvokeDynamicInsn(
              String name, String descriptor, Handle bootstrap, Object... arguments) {
            names.add(name);
          }
        };
    new ClassReader(type)
        .accept(
            new ClassVisitor(Opcodes.ASM9) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String descriptor, String signature, String[] thrown) {
                return calls;
              }
            },
            0);
    return names;
  }
}

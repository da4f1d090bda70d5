package dev.schemadiff.jpa.internal.scan;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/** What a class file declares. */
final class ScannedClass {
  private static final int MAJOR_VERSION_OFFSET = 7;

  private final ClassNode node = new ClassNode();

  private ScannedClass() {}

  static ScannedClass read(ScriptFile file) {
    ScannedClass scanned = new ScannedClass();
    byte[] bytes = file.bytesInFull();
    try {
      // ASM refuses a release of Java that it has not heard of, though annotations are the same.
      bytes[MAJOR_VERSION_OFFSET] = Opcodes.V17;
      new ClassReader(bytes).accept(scanned.node, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    } catch (RuntimeException e) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE, file.name(), "this is not a class file; build the project anew");
    }
    return scanned;
  }

  String name() {
    return node.name.replace('/', '.');
  }

  String packageName() {
    return packageOf(name());
  }

  private static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  boolean isPackageInfo() {
    return node.name.endsWith("/package-info");
  }

  /** Whether the class has an annotation whose full name matches. */
  boolean has(String annotation) {
    return matching(node.visibleAnnotations, annotation).findAny().isPresent();
  }

  /**
   * The packages that an annotation such as {@code @EntityScan} names, by their names or by a class
   * in each. One that names none stands for the package of its class.
   */
  Stream<String> packagesNamedBy(String annotation) {
    return matching(node.visibleAnnotations, annotation)
        .flatMap(
            found -> {
              List<String> named =
                  Stream.ofNullable(found.values)
                      .flatMap(List::stream)
                      .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of())
                      .flatMap(ScannedClass::packagesIn)
                      .toList();
              return named.isEmpty() ? Stream.of(packageName()) : named.stream();
            });
  }

  /** Spring takes several names in one string. */
  private static Stream<String> packagesIn(Object value) {
    return value instanceof Type type
        ? Stream.of(packageOf(type.getClassName()))
        : Stream.of(value.toString().split("[,;\\s]+", -1));
  }

  /** The types of the Spring beans that the class is, or that its methods make. */
  Stream<String> beanTypes() {
    Stream<String> own =
        has("org\\.springframework\\..*\\.(Component|Configuration|Service)")
            ? Stream.concat(Stream.ofNullable(node.superName), node.interfaces.stream())
            : Stream.of();
    Stream<String> made =
        node.methods.stream()
            .filter(
                method ->
                    matching(method.visibleAnnotations, "org\\.springframework\\..*\\.Bean")
                        .findAny()
                        .isPresent())
            .map(method -> Type.getReturnType(method.desc).getClassName());
    return Stream.concat(own, made).map(name -> name.replace('/', '.'));
  }

  private static Stream<AnnotationNode> matching(
      @Nullable List<AnnotationNode> annotations, String name) {
    return Stream.ofNullable(annotations)
        .flatMap(List::stream)
        .filter(annotation -> Type.getType(annotation.desc).getClassName().matches(name));
  }
}

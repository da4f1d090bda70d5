package dev.schemadiff.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;

/**
 * Does at build time what Java would otherwise do in every run, when it first meets a record's
 * {@code equals} or a lambda. {@link RecordMethods} and {@link Lambdas} say what that saves.
 *
 * <p>The build runs this straight after the compiler, so that the tests run the classes that ship.
 */
public final class ClassRewriter {
  private ClassRewriter() {}

  /**
   * Takes a folder of classes. A file that needs no change is not touched, as Maven would then
   * compile again whatever depends on it.
   */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Map<String, byte[]> compiled = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        byte[] type = Files.readAllBytes(file);
        compiled.put(new ClassReader(type).getClassName(), type);
      }
    }
    Map<String, byte[]> rewritten = Lambdas.rewrite(compiled);
    if (compiled.entrySet().stream()
        .anyMatch(
            type ->
                rewritten.containsKey(type.getKey())
                    && !Arrays.equals(type.getValue(), rewritten.get(type.getKey())))) {
      keepCopy(compiled, folder.resolveSibling("as-compiled"));
    }
    for (String name : compiled.keySet()) {
      if (!rewritten.containsKey(name)) {
        Files.delete(folder.resolve(name + ".class"));
      }
    }
    for (Map.Entry<String, byte[]> entry : rewritten.entrySet()) {
      byte[] type = entry.getValue();
      if (new ClassReader(type).getSuperName().equals("java/lang/Record")) {
        type = RecordMethods.rewrite(type);
      }
      if (!Arrays.equals(type, compiled.get(entry.getKey()))) {
        Files.write(folder.resolve(entry.getKey() + ".class"), type);
      }
    }
  }

  /** The test of the architecture reads these, in which it can still tell whose a lambda is. */
  private static void keepCopy(Map<String, byte[]> compiled, Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(Files.createDirectories(folder))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.delete(file);
      }
    }
    for (Map.Entry<String, byte[]> type : compiled.entrySet()) {
      if (!type.getKey().contains(Lambdas.MARK)) {
        Path file = folder.resolve(type.getKey() + ".class");
        Files.createDirectories(file.getParent());
        Files.write(file, type.getValue());
      }
    }
  }
}

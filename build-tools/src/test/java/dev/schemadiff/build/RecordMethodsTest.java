package dev.schemadiff.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JDK's own record methods are the expected values. */
class RecordMethodsTest {
  private static final List<Object> FIRST = Arrays.asList("a", 1, 2L, true, Double.NaN, 'x');
  private static final List<Object> SECOND = Arrays.asList(null, -1, 2L << 40, false, -0.0, 'y');

  public record Sample(
      String text, int count, long size, boolean flag, double ratio, char letter) {}

  @Test
  void rewrittenMethodsAnswerAsTheOriginalsDo() throws Exception {
    byte[] bytes;
    try (InputStream in = Sample.class.getResourceAsStream("RecordMethodsTest$Sample.class")) {
      byte[] compiled = in.readAllBytes();
      bytes = RecordMethods.rewrite(compiled);
      assertThat(new String(compiled, ISO_8859_1)).doesNotContain("java/util/Objects");
      assertThat(new String(bytes, ISO_8859_1)).contains("java/util/Objects");
    }
    Constructor<?> rewritten =
        new ClassLoader(null) {
          Class<?> define() {
            return defineClass(null, bytes, 0, bytes.length);
          }
        }.define().getConstructors()[0];
    Constructor<?> original = Sample.class.getConstructors()[0];
    Object base = rewritten.newInstance(FIRST.toArray());
    for (int changed = -1; changed < FIRST.size(); changed++) {
      Object[] values = FIRST.toArray();
      if (changed >= 0) {
        values[changed] = SECOND.get(changed);
      }
      assertThat(rewritten.newInstance(values).equals(base)).isEqualTo(changed < 0);
      assertThat(rewritten.newInstance(values).hashCode())
          .isEqualTo(original.newInstance(values).hashCode());
    }
    assertThat(base.equals(null) || base.equals(original.newInstance(FIRST.toArray()))).isFalse();
  }

  @Test
  void aSecondRunTouchesNoFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve(Sample.class.getName().replace('.', '/') + ".class");
    Files.createDirectories(file.getParent());
    try (InputStream in = Sample.class.getResourceAsStream("RecordMethodsTest$Sample.class")) {
      Files.copy(in, file);
    }
    ClassRewriter.main(new String[] {folder.toString()});
    assertThat(file).content(ISO_8859_1).contains("java/util/Objects");
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    ClassRewriter.main(new String[] {folder.toString()});
    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();
  }
}

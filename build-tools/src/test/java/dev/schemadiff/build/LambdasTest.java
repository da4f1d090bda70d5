package dev.schemadiff.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Java's own lambdas give is the expected value. */
class LambdasTest {
  private static final List<String> SAMPLES = List.of("LambdaSample", "LambdaSample$Inner");

  @TempDir Path target;
  private Path classes;
  private Path folder;

  @BeforeEach
  void compileAndRewrite() throws IOException {
    classes = target.resolve("classes");
    folder = Files.createDirectories(classes.resolve("dev/schemadiff/build"));
    for (String name : SAMPLES) {
      Files.write(folder.resolve(name + ".class"), compiled(name));
    }
    rewrite();
  }

  private static byte[] compiled(String name) throws IOException {
    try (InputStream in = LambdasTest.class.getResourceAsStream(name + ".class")) {
      return in.readAllBytes();
    }
  }

  private void rewrite() throws IOException {
    ClassRewriter.main(new String[] {classes.toString()});
  }

  @Test
  void rewrittenLambdasAnswerAsTheOriginalsDo() throws Exception {
    for (String name : SAMPLES) {
      assertThat(new String(compiled(name), ISO_8859_1)).contains("LambdaMetafactory");
      assertThat(folder.resolve(name + ".class"))
          .content(ISO_8859_1)
          .doesNotContain("LambdaMetafactory");
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, null)) {
      Object rewritten =
          loader.loadClass(LambdaSample.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) rewritten).get()).isEqualTo(new LambdaSample().get());
    }
  }

  @Test
  void aSecondRunKeepsTheClassesAndTheCopyOfTheOriginals() throws IOException {
    Path made = folder.resolve("LambdaSample$$Function.class");
    Files.setLastModifiedTime(made, FileTime.fromMillis(0));
    rewrite();
    assertThat(Files.getLastModifiedTime(made).toMillis()).isZero();
    assertThat(target.resolve("as-compiled/dev/schemadiff/build/LambdaSample.class"))
        .hasBinaryContent(compiled("LambdaSample"));
  }

  @Test
  void theLambdasOfADeletedClassGoToo() throws IOException {
    for (String name : SAMPLES) {
      Files.delete(folder.resolve(name + ".class"));
    }
    rewrite();
    assertThat(folder).isEmptyDirectory();
  }
}

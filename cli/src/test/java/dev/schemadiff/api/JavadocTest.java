package dev.schemadiff.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.PublicApi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each public type and method has Javadoc, unless it inherits some. The build's doclint checks what
 * the comments say. It cannot require a comment without requiring every {@code @param} and {@code
 * @return} too.
 */
class JavadocTest {
  @Test
  void allOfThePublicApiHasJavadoc() throws IOException {
    assertThat(PublicApi.sources()).isNotEmpty();
    assertThat(undocumented(PublicApi.sources())).as("without Javadoc").isEmpty();
  }

  @Test
  void aMissingCommentIsFound(@TempDir Path folder) throws IOException {
    Path sample =
        Checkout.write(
            folder.resolve("Sample.java"),
            """
            /** Has one. */
            public class Sample {
              /** Has one. */ public void documented() {}
              @Override public String toString() { return ""; }
              void hidden() {}
              /* Not Javadoc. */ public void bare() {}
              public interface Nested { void implicit(); }
            }
            """);
    assertThat(undocumented(List.of(sample)))
        .containsExactly("Sample.bare", "Sample.Nested", "Sample.Nested.implicit");
  }

  private static List<String> undocumented(List<Path> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      Search search = new Search(Trees.instance(task), new ArrayList<>());
      for (CompilationUnitTree unit : task.parse()) {
        unit.getTypeDecls().forEach(type -> search.visit(new TreePath(unit), type, ""));
      }
      return search.found;
    }
  }

  private record Search(Trees trees, List<String> found) {
    void visit(TreePath parent, Tree tree, String prefix) {
      TreePath path = new TreePath(parent, tree);
      if (tree instanceof ClassTree type && isVisible(type.getModifiers(), parent)) {
        String name = prefix + type.getSimpleName();
        requireComment(path, name);
        type.getMembers().forEach(member -> visit(path, member, name + "."));
      } else if (tree instanceof MethodTree method
          && isVisible(method.getModifiers(), parent)
          && !method.getModifiers().toString().contains("@Override")) {
        requireComment(path, prefix + method.getName());
      }
    }

    private void requireComment(TreePath path, String name) {
      String comment = trees.getDocComment(path);
      if (comment == null || comment.isBlank()) {
        found.add(name);
      }
    }

    private static boolean isVisible(ModifiersTree modifiers, TreePath parent) {
      Set<Modifier> flags = modifiers.getFlags();
      return parent.getLeaf().getKind() == Tree.Kind.INTERFACE
          ? !flags.contains(Modifier.PRIVATE)
          : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
    }
  }
}

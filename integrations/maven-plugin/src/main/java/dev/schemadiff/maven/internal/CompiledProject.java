package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.GoalFailure;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.graph.DependencyFilter;

/**
 * Compiles a project and resolves its dependencies, once a goal turns out to need its entities. A
 * goal that declared this with {@code @Execute} would do it always, and a project whose schema is a
 * file could then get no migration while its code does not compile.
 */
record CompiledProject(
    MavenSession session,
    MavenProject project,
    MojoExecution execution,
    LifecycleExecutor lifecycle,
    ProjectDependenciesResolver resolver) {
  private static final String COMPILE = "compile";

  private static final Pattern BEFORE_COMPILE =
      Pattern.compile("validate|initialize|(generate|process)-(re)?sources");

  /** The project's classes, and all that they need but for tests. */
  List<Path> classPath() {
    if (execution.getSource() == MojoExecution.Source.CLI) {
      session.getProjectDependencyGraph().getUpstreamProjects(project, true).forEach(this::compile);
      compile(project);
    } else if (BEFORE_COMPILE.matcher(String.valueOf(execution.getLifecyclePhase())).matches()) {
      throw new GoalFailure(
          "The entities are not compiled yet in the phase "
              + execution.getLifecyclePhase()
              + "; bind "
              + execution.getGoal()
              + " to process-classes or a later phase.");
    }
    return Stream.concat(
            Stream.of(Path.of(project.getBuild().getOutputDirectory())), dependencies())
        .toList();
  }

  /** Runs the lifecycle as Maven does for a goal that forks it. */
  private void compile(MavenProject module) {
    if (module.hasLifecyclePhase(COMPILE)) {
      return;
    }
    MojoDescriptor forking = execution.getMojoDescriptor().clone();
    forking.setExecutePhase(COMPILE);
    MojoExecution fork =
        new MojoExecution(forking, execution.getExecutionId(), execution.getSource());
    session.setCurrentProject(module);
    try {
      lifecycle.calculateForkedExecutions(fork, session);
      lifecycle.executeForkedExecutions(fork, session);
      // By this, Maven resolves a module of the build to its classes.
      module.addLifecyclePhase(COMPILE);
    } catch (Exception e) {
      throw new GoalFailure("The entities cannot be compiled. " + e.getMessage(), e);
    } finally {
      session.setCurrentProject(project);
    }
  }

  private Stream<Path> dependencies() {
    DependencyFilter notForTests =
        (node, parents) ->
            node.getDependency() == null || !node.getDependency().getScope().equals("test");
    try {
      return resolver
          .resolve(
              new DefaultDependencyResolutionRequest(project, session.getRepositorySession())
                  .setResolutionFilter(notForTests))
          .getResolvedDependencies()
          .stream()
          .map(dependency -> dependency.getArtifact().getFile().toPath());
    } catch (DependencyResolutionException e) {
      throw new GoalFailure(String.valueOf(e.getMessage()), e);
    }
  }
}

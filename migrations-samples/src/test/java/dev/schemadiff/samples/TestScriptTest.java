package dev.schemadiff.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.server.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a copy of bin/test as on a machine with no server, no conda and no client. Maven and apt-get
 * are stand-ins that only print their arguments.
 */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class TestScriptTest {
  @TempDir Path folder;

  @BeforeEach
  void makeABareMachine() throws IOException {
    Path scripts = Files.createDirectory(folder.resolve("bin"));
    for (String script : List.of("test", "install-servers")) {
      Files.copy(
          Path.of("../bin", script), scripts.resolve(script), StandardCopyOption.COPY_ATTRIBUTES);
    }
    for (String name :
        List.of("bash", "dirname", "env", "id", "mkdir", "rm", "sed", "touch", "uname")) {
      addProgram(name, "exec " + Processes.find(name).orElseThrow() + " \"$@\"");
    }
    addProgram("mvn", "echo mvn \"$@\"");
    addProgram("apt-get", "echo apt-get \"$@\" >&2");
    addProgram("sudo", "exec \"$@\"");
  }

  private void addProgram(String name, String body) throws IOException {
    Files.setPosixFilePermissions(
        Tool.write(folder, "programs/" + name, "#!/bin/sh\n" + body),
        PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void runsWhatItCanAndSaysWhatItLeftOut() {
    Processes.Result result = run("false", "--all");
    assertThat(result.orThrow()).contains("verify -Dall=true");
    assertThat(result.err())
        .contains(
            "mysql-8.4 is missing: put micromamba, mamba or conda on the PATH",
            "mariadb-11.8 is missing",
            "gradle-9.3.1 is missing: put micromamba",
            "install the package percona-toolkit")
        .doesNotContain("apt-get install");
  }

  @Test
  void inCiItInstallsPackagesAndFailsWithoutAServer() {
    Processes.Result result = run("true", "--all");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("apt-get install", "mysql-8.4 is missing");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void quickInstallsNothingEvenInCi() {
    Processes.Result result = run("true", "--quick");
    assertThat(result.orThrow()).isEqualTo("mvn -B -ntp -pl cli -am test\n");
    assertThat(result.err()).isEmpty();
    assertThat(folder.resolve(".cache")).doesNotExist();
  }

  private Processes.Result run(String ci, String option) {
    ProcessBuilder script = new ProcessBuilder(folder.resolve("bin/test").toString(), option);
    script.environment().clear();
    script
        .environment()
        .putAll(
            Map.of(
                "PATH",
                folder.resolve("programs").toString(),
                "HOME",
                folder.toString(),
                "CI",
                ci));
    return Processes.run(script, "");
  }
}

package dev.schemadiff.internal.report;

import dev.schemadiff.LintReport;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Writes the file that accepts today's findings. */
public final class BaselineFile {
  private BaselineFile() {}

  /** Returns a sentence that says what was written. */
  public static String write(LintReport result, Optional<Path> baseline) {
    Path file =
        baseline.orElseThrow(
            () ->
                Messages.error(
                    Code.INVALID_SETTING,
                    Messages.PROGRAM,
                    SettingName.WRITE_BASELINE,
                    " needs a file; name it with ",
                    SettingName.BASELINE.with("FILE"),
                    ", or with `lint-baseline` in .schemadiff.properties"));
    String text = result.toBaseline();
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, text);
    } catch (IOException e) {
      throw Messages.error(
          Code.CANNOT_WRITE, file, "the baseline cannot be written: " + e.getMessage());
    }
    // The first line has the version of the format.
    long entries =
        text.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).count() - 1;
    return Quoting.oneLine(file + " now accepts " + Words.count(entries, "finding"));
  }
}

package dev.schemadiff.internal.script;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes file names from users' names that are safe, and distinct, on every file system. */
public final class FileNames {
  private static final int MAX_LENGTH = 120;
  private static final Pattern WINDOWS_DEVICE = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)\\d");

  private final Set<String> taken = new HashSet<>();

  /**
   * A path that no earlier call has given, in any letter case. Other bytes than ASCII letters and
   * digits are written as {@code %2F}.
   */
  public String claim(String folder, String name, String suffix) {
    StringBuilder safe = new StringBuilder();
    for (byte b : name.getBytes(UTF_8)) {
      // A name that starts with a hyphen would be taken for an option in a shell.
      boolean isSafePunctuation = b == '_' || (b == '-' && !safe.isEmpty());
      boolean plain = b > 0 && (Character.isLetterOrDigit(b) || isSafePunctuation);
      safe.append(
          plain ? String.valueOf((char) b) : "%" + HexFormat.of().withUpperCase().toHexDigits(b));
    }
    String base =
        safe.substring(0, Math.min(MAX_LENGTH, safe.length()))
            + (WINDOWS_DEVICE.matcher(safe).matches() ? "~" : "");
    String path = folder + base + suffix;
    for (int number = 2; !taken.add(fold(path)); number++) {
      path = folder + base + "~" + number + suffix;
    }
    return path;
  }
}

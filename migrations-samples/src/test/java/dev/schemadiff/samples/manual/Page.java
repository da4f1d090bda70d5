package dev.schemadiff.samples.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the fenced blocks of a page as the steps that a reader takes.
 *
 * <ul>
 *   <li>A block after a sentence that ends in "as `NAME`:" is a file to save.
 *   <li>In a {@code console} block, a line that starts with "$ " is a command, and the lines below
 *       it are what it prints. A backslash continues a command on the next line.
 *   <li>Each line of an {@code sh} block is a command that is shown without its output.
 * </ul>
 *
 * Any other block is an error, so that none goes untested in silence.
 */
final class Page {
  sealed interface Step {}

  record SavedFile(String name, String text) implements Step {}

  /** {@code outputStart} is where the output stands in the page. */
  record Command(String line, String output, int outputStart) implements Step {}

  record CommandWithoutOutput(String line) implements Step {}

  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");
  private static final Pattern OTHER_CODE = Pattern.compile("(?m)^.*(```|~~~).*|(?<=\n\n) {4}.*");
  private static final Pattern FILE_NAME = Pattern.compile("\\bas\\s`([^`]+)`:\n\n\\z");
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ ((?:.*\\\\\n)*.*)\n");

  private Page() {}

  static List<Step> steps(String page) {
    List<Step> steps = new ArrayList<>();
    Matcher block = BLOCK.matcher(page);
    int proseStart = 0;
    for (; block.find(); proseStart = block.end()) {
      String prose = page.substring(proseStart, block.start());
      requireNoCode(prose);
      Matcher file = FILE_NAME.matcher(prose);
      String text = block.group(2);
      if (block.group(1).equals("console") && text.startsWith("$ ")) {
        steps.addAll(commands(text, block.start(2)));
      } else if (file.find()) {
        steps.add(new SavedFile(file.group(1), text));
      } else if (block.group(1).equals("sh")) {
        text.lines()
            .forEach(line -> steps.add(new CommandWithoutOutput(line.replaceAll(" +# .*", ""))));
      } else {
        throw new IllegalArgumentException("neither commands nor a file to save:\n" + text);
      }
    }
    requireNoCode(page.substring(proseStart));
    return steps;
  }

  private static void requireNoCode(String prose) {
    Matcher code = OTHER_CODE.matcher(prose);
    if (code.find()) {
      throw new IllegalArgumentException("code must be between unindented ```:\n" + code.group());
    }
  }

  private static List<Command> commands(String block, int blockStart) {
    List<Command> commands = new ArrayList<>();
    Matcher prompt = COMMAND.matcher(block);
    for (boolean more = prompt.find(); more; ) {
      String line = prompt.group(1);
      int start = prompt.end();
      more = prompt.find();
      String output = block.substring(start, more ? prompt.start() : block.length());
      commands.add(new Command(line, output, blockStart + start));
    }
    return commands;
  }
}

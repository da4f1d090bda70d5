package dev.schemadiff.cli.internal.report;

/** Users' text in XML and HTML. */
final class Markup {
  private Markup() {}

  /**
   * Good for content and for quoted attributes. A character that XML cannot hold becomes a question
   * mark.
   */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if ("<>&\"'".indexOf(c) >= 0) {
                escaped.append("&#").append(c).append(';');
              } else {
                escaped.appendCodePoint(
                    (c < ' ' && c != '\n' && c != '\t')
                            || (c >= 0xd800 && c <= 0xdfff)
                            || c == 0xfffe
                            || c == 0xffff
                        ? '?'
                        : c);
              }
            });
    return escaped.toString();
  }
}

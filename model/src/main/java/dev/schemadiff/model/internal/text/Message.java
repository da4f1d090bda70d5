package dev.schemadiff.model.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The words of an error or a warning, among which settings keep their type until they are shown.
 * Users' text is never searched, so a table named {@code --exclude} keeps its name in every front
 * end.
 *
 * <pre>Message.of("table " + name + " cannot be moved; leave it out with ", SettingName.EXCLUDE)
 * </pre>
 */
public final class Message {
  /** Each is a String or a {@link SettingName.Mention}. */
  private final List<Object> parts;

  private Message(List<Object> parts) {
    this.parts = parts;
  }

  /** Joins settings, mentions of settings, other messages, and anything else as its text. */
  public static Message of(Object... pieces) {
    List<Object> parts = new ArrayList<>();
    for (Object piece : pieces) {
      if (piece instanceof Message message) {
        parts.addAll(message.parts);
      } else if (piece instanceof SettingName setting) {
        parts.add(setting.with());
      } else {
        parts.add(piece instanceof SettingName.Mention ? piece : piece.toString());
      }
    }
    return new Message(List.copyOf(parts));
  }

  public String text(Spelling spelling) {
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      text.append(part instanceof SettingName.Mention mention ? spelling.spell(mention) : part);
    }
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message message && parts.equals(message.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }

  /** The text in the library's spelling. */
  @Override
  public String toString() {
    return text(LibrarySpelling.INSTANCE);
  }

  /** This message with asterisks for any password in the SQL that it quotes. */
  public Message masked() {
    return new Message(
        parts.stream()
            .map(part -> part instanceof String text ? Passwords.mask(text) : part)
            .toList());
  }
}

package dev.schemadiff.flyway.internal.history;

import dev.schemadiff.model.internal.text.LibrarySpelling;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Spelling;

/** Writes a setting as the method of the drift callback for it. */
public enum CallbackSpelling implements Spelling {
  INSTANCE;

  @Override
  public String spell(SettingName.Mention mention) {
    return switch (mention.setting()) {
      case EXCLUDE, SKIP_MIGRATION, STAND_IN -> LibrarySpelling.INSTANCE.spell(mention);
      // The callback has no method for the rest. It takes them from the server or from Flyway.
      case DATABASE -> "Flyway's defaultSchema";
      case FLAVOR -> "the server's version";
      case SQL_MODE -> "the server's sql_mode";
      default -> LibrarySpelling.INSTANCE.spell(mention) + " (which only SchemaDiff has)";
    };
  }
}

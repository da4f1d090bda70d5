package dev.schemadiff.junit;

import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Spelling;

/** Writes a setting as a test gives it: {@code withOption("exclude", "tmp_*")}. */
enum OptionSpelling implements Spelling {
  INSTANCE;

  @Override
  public String spell(SettingName.Mention mention) {
    if (mention.setting() == SettingName.ENTITY_PACKAGE) {
      return "matchesEntities(\"com.example\")";
    }
    String value =
        mention.values().isEmpty() ? "…" : '"' + String.join("=", mention.values()) + '"';
    return "withOption(\"" + Names.word(mention.setting()) + "\", " + value + ")";
  }
}

package dev.schemadiff.model.internal.text;

/** Writes a setting as its flag on the command line: {@code --stand-in 7=FILE}. */
public enum FlagSpelling implements Spelling {
  INSTANCE;

  @Override
  public String spell(SettingName.Mention mention) {
    String flag = "--" + Names.word(mention.setting());
    if (mention.values().isEmpty()) {
      return flag;
    }
    String value = String.join("=", mention.values());
    if (mention.setting() == SettingName.RENAME) {
      return flag + " " + Quoting.shellWord(value);
    }
    boolean needsQuotes =
        mention.setting() == SettingName.EXCLUDE || mention.setting() == SettingName.BACKFILL;
    return flag + " " + (needsQuotes ? "'" + value.replace("'", "'\\''") + "'" : value);
  }
}

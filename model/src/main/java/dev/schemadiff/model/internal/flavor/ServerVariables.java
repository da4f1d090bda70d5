package dev.schemadiff.model.internal.flavor;

import dev.schemadiff.model.internal.text.Span;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** A value for each {@link ServerVariable}: those of a server, or of one session on it. */
public final class ServerVariables {
  private final Flavor flavor;
  private final Map<ServerVariable, String> changed;
  private final SqlMode mode;
  private final CharsetDefaults charsets;

  private ServerVariables(
      Flavor flavor, Map<ServerVariable, String> changed, SqlMode mode, CharsetDefaults charsets) {
    this.flavor = flavor;
    this.changed = changed;
    this.mode = mode;
    this.charsets = charsets;
  }

  /** Those of a server that has no configuration. */
  public static ServerVariables stock(Flavor flavor) {
    return new ServerVariables(
        flavor, Map.of(), SqlMode.stock(flavor), CharsetDefaults.stock(flavor));
  }

  /**
   * These values with one changed. One that the variable does not take is refused at {@code at}.
   */
  public ServerVariables with(ServerVariable variable, String written, Span at) {
    String value;
    try {
      value = variable.normalize(written);
    } catch (IllegalArgumentException e) {
      throw at.error(String.valueOf(e.getMessage()));
    }
    SqlMode newMode = variable == ServerVariable.SQL_MODE ? SqlMode.parse(value, flavor) : mode;
    CharsetDefaults newCharsets =
        switch (variable) {
          case DEFAULT_COLLATION_FOR_UTF8MB4 -> charsets.withChoices("utf8mb4=" + value, at);
          case CHARACTER_SET_COLLATIONS -> charsets.withChoices(value, at);
          case OLD_MODE -> charsets.withOldMode(value);
          default -> charsets;
        };
    Map<ServerVariable, String> values = new EnumMap<>(ServerVariable.class);
    values.putAll(changed);
    values.put(variable, variable == ServerVariable.SQL_MODE ? newMode.toString() : value);
    return new ServerVariables(flavor, values, newMode, newCharsets);
  }

  /** These variables as they are here, and all others at their stock values. */
  public ServerVariables only(ServerVariable... kept) {
    ServerVariables result = stock(flavor);
    for (ServerVariable variable : kept) {
      result = isStock(variable) ? result : result.with(variable, get(variable), Span.NONE);
    }
    return result;
  }

  public Flavor flavor() {
    return flavor;
  }

  public String get(ServerVariable variable) {
    String value = changed.get(variable);
    return value == null ? variable.stock(flavor) : value;
  }

  /** Whether each variable has the same value in both. */
  public boolean hasValuesOf(ServerVariables other) {
    boolean areSetAlike = flavor.equals(other.flavor) && changed.equals(other.changed);
    return areSetAlike
        || Stream.of(ServerVariable.values()).allMatch(each -> get(each).equals(other.get(each)));
  }

  public boolean isOn(ServerVariable variable) {
    return get(variable).equals(ServerVariable.ON);
  }

  public boolean isStock(ServerVariable variable) {
    return !changed.containsKey(variable) || get(variable).equals(variable.stock(flavor));
  }

  public SqlMode mode() {
    return mode;
  }

  public CharsetDefaults charsets() {
    return charsets;
  }
}

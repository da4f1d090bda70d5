package dev.schemadiff.internal.read;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.source.ServerFacts;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Span;
import dev.schemadiff.model.internal.text.TableNames;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Works out how the server is configured. What the user gives comes first, then what a live source
 * says, and last the flavor's stock values.
 */
final class ServerConfiguration {
  private ServerConfiguration() {}

  static ServerSettings of(Flavor flavor, Optional<ServerFacts> live, Options options) {
    ServerVariables variables = variables(flavor, live, options);
    Collation collation =
        collation(
            options,
            variables,
            live.filter(facts -> facts.flavor().equals(flavor)).map(ServerFacts::collation));
    return new ServerSettings(
        variables,
        collation,
        Optional.ofNullable(options.zone())
            .or(() -> live.map(ServerFacts::zone))
            .orElse(ZoneOffset.UTC),
        options.lowerCaseNames() || live.filter(ServerFacts::lowerCaseNames).isPresent()
            ? TableNames.LOWER_CASE
            : TableNames.AS_WRITTEN);
  }

  /**
   * The settings under which sources are read. A live server with sql_require_primary_key may still
   * hold older tables without one, and its schema file must stay readable. So the variable counts
   * only if the user has set it.
   */
  static ServerSettings forReading(ServerSettings server, Options options) {
    return options.serverVariables().containsKey(ServerVariable.SQL_REQUIRE_PRIMARY_KEY)
        ? server
        : server.withoutRequiredPrimaryKeys();
  }

  private static ServerVariables variables(
      Flavor flavor, Optional<ServerFacts> live, Options options) {
    Map<ServerVariable, String> values = new EnumMap<>(ServerVariable.class);
    live.ifPresent(facts -> values.putAll(facts.variables()));
    // The collations that one version has chosen may not exist in another.
    if (live.filter(facts -> !facts.flavor().equals(flavor)).isPresent()) {
      values.remove(ServerVariable.CHARACTER_SET_COLLATIONS);
    }
    values.keySet().removeIf(variable -> !variable.isIn(flavor));
    values.putAll(options.serverVariables());
    ServerVariables variables = ServerVariables.stock(flavor);
    for (Map.Entry<ServerVariable, String> value : values.entrySet()) {
      ServerVariable variable = value.getKey();
      if (!variable.isIn(flavor)) {
        throw Messages.error(
            Code.UNSUPPORTED_BY_FLAVOR, flavor + " has no variable " + variable.id());
      }
      variables =
          variables.with(
              variable, value.getValue(), spanOf("(" + variable.id() + ")", value.getValue()));
    }
    return variables;
  }

  private static Collation collation(
      Options options, ServerVariables variables, Optional<String> servers) {
    CharsetSpec stated =
        options.defaultCharset().equals(CharsetSpec.NONE)
            ? CharsetSpec.NONE.withCollation(servers.orElse(null))
            : options.defaultCharset();
    String text =
        Stream.of(stated.charset(), stated.collation())
            .filter(Objects::nonNull)
            .collect(joining(" "));
    return stated.resolve(
        Collation.stock(variables.flavor()),
        variables.charsets(),
        spanOf("(the default character set and collation)", text));
  }

  private static Span spanOf(String title, String text) {
    return new Span(new Batch(title, 1, 1, text), 0, text.length());
  }
}

package dev.schemadiff.jpa.internal.fork;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.io.StringWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.jpa.boot.spi.Bootstrap;
import org.hibernate.jpa.boot.spi.EntityManagerFactoryBuilder;

/**
 * Starts Hibernate with no connection, and takes the script that it writes. The whole factory is
 * built, because {@code generateSchema} alone leaves out Bean Validation: a field with
 * {@code @Size(max = 40)} would be {@code varchar(255)}.
 */
final class OfflineHibernate {
  /** No statement has this character, whereas a column's definition may have a semicolon. */
  private static final String DELIMITER = "\0";

  private static final Map<String, String> OFFLINE =
      Map.ofEntries(
          // This provider throws if it is asked for a connection.
          Map.entry(
              "hibernate.connection.provider_class",
              "org.hibernate.engine.jdbc.connections.internal.UserSuppliedConnectionProviderImpl"),
          Map.entry("hibernate.boot.allow_jdbc_metadata_access", "false"),
          Map.entry("hibernate.temp.use_jdbc_metadata_defaults", "false"), // its name before 6.5
          Map.entry("hibernate.cache.use_second_level_cache", "false"),
          Map.entry("hibernate.cache.use_query_cache", "false"),
          Map.entry("hibernate.search.enabled", "false"),
          Map.entry("hibernate.query.startup_check", "false"),
          Map.entry("hibernate.hbm2ddl.delimiter", DELIMITER),
          Map.entry("jakarta.persistence.schema-generation.database.action", "none"),
          Map.entry("jakarta.persistence.schema-generation.scripts.action", "create"));

  private OfflineHibernate() {}

  static String export(ForkRequest request) throws ReflectiveOperationException {
    StringWriter script = new StringWriter();
    Map<String, Object> settings = new HashMap<>(request.settings());
    settings.putAll(OFFLINE);
    settings.put("jakarta.persistence.schema-generation.scripts.create-target", script);
    settings.put("hibernate.resource.beans.container", UninjectedBeans.container());
    EntityManagerFactoryBuilder builder =
        Bootstrap.getEntityManagerFactoryBuilder(unit(request), settings);
    EntityManagerFactory factory = builder.build();
    TableOwners owners =
        new TableOwners(builder.metadata(), factory.unwrap(SessionFactoryImplementor.class));
    List<String> statements =
        Stream.of(script.toString().split(DELIMITER, -1))
            .map(String::strip)
            .filter(statement -> !statement.isEmpty())
            .map(new MissingLengths(builder.metadata())::addTo)
            .toList();
    return Script.text(statements, owners.entities(), owners.generators());
  }

  /** A proxy, as each release of Jakarta Persistence adds methods. Null means the default. */
  private static PersistenceUnitInfo unit(ForkRequest request) {
    ClassLoader loader = OfflineHibernate.class.getClassLoader();
    InvocationHandler answers =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "getPersistenceUnitName", "toString" -> "default";
              case "getManagedClassNames" ->
                  Stream.concat(request.classes().stream(), request.packages().stream()).toList();
              case "getMappingFileNames" -> request.mappingFiles();
              case "getProperties" -> new Properties();
              case "getClassLoader" -> loader;
              case "excludeUnlistedClasses" -> true;
              default -> method.getReturnType() == List.class ? List.of() : null;
            };
    return (PersistenceUnitInfo)
        Proxy.newProxyInstance(loader, new Class<?>[] {PersistenceUnitInfo.class}, answers);
  }
}

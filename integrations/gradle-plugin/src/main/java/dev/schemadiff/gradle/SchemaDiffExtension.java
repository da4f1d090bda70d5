package dev.schemadiff.gradle;

import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.MapProperty;

/** The {@code schemadiff} block of a build script. */
public interface SchemaDiffExtension extends SchemaSettings {
  /** The packages of the JPA entities that are the schema. */
  ListProperty<String> getEntities();

  /** Settings for Hibernate that win over the application's, as spring.jpa.* or hibernate.*. */
  MapProperty<String, String> getEntityProperties();
}

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>entities</artifactId>
    <version>1</version>
  </parent>
  <artifactId>app</artifactId>

  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>domain</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.schemadiff</groupId>
        <artifactId>schemadiff-maven-plugin</artifactId>
        <configuration>
          <flavor>mysql-8.4</flavor>
          <entities>
            <package>example.books</package>
          </entities>
          <entityProperties>
            <hibernate.physical_naming_strategy>org.hibernate.boot.model.naming.CamelCaseToUnderscoresNamingStrategy</hibernate.physical_naming_strategy>
          </entityProperties>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>configured</artifactId>
  <version>1</version>

  <properties>
    <flyway.placeholders.column>title</flyway.placeholders.column>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.schemadiff</groupId>
        <artifactId>schemadiff-maven-plugin</artifactId>
        <version>@project.version@</version>
      </plugin>
    </plugins>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.flywaydb</groupId>
          <artifactId>flyway-maven-plugin</artifactId>
          <version>@flyway.version@</version>
          <configuration>
            <locations>
              <location>filesystem:${project.basedir}/sql/*</location>
            </locations>
            <configFiles>
              <configFile>conf/names.conf</configFile>
            </configFiles>
            <placeholders>
              <table>book</table>
              <column>lost</column>
            </placeholders>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>

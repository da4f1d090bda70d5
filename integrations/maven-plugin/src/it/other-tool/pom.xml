<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>other-tool</artifactId>
  <version>1</version>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.schemadiff</groupId>
        <artifactId>schemadiff-maven-plugin</artifactId>
        <version>@project.version@</version>
        <configuration>
          <migrations>db</migrations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

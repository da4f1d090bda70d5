<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>library</artifactId>
  <version>1</version>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.schemadiff</groupId>
        <artifactId>schemadiff-maven-plugin</artifactId>
        <version>@project.version@</version>
        <configuration>
          <flavor>mysql-8.0</flavor>
          <sqlMode>ANSI_QUOTES,NO_ZERO_DATE</sqlMode>
          <serverVariables>
            <default_storage_engine>MyISAM</default_storage_engine>
          </serverVariables>
          <definer>current</definer>
          <placeholders>
            <title_length>200</title_length>
          </placeholders>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

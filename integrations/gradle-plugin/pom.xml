<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.schemadiff</groupId>
    <artifactId>schemadiff-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <!-- The plugin marker's coordinates, under which Gradle looks for id("dev.schemadiff"). -->
  <artifactId>dev.schemadiff.gradle.plugin</artifactId>
  <name>schemadiff-gradle-plugin</name>
  <description>The Gradle tasks diff, generate, check, export, lint and review.</description>

  <properties>
    <!-- Gradle injects its services through abstract getters. -->
    <errorprone>-Xplugin:ErrorProne -Xep:JavaxInjectOnAbstractMethod:OFF</errorprone>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.schemadiff</groupId>
      <artifactId>schemadiff-goals</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!--
        Gradle's makers do not publish its API to Maven Central, so the jars come from an installed
        Gradle: the one in -Dgradle.home, or that of bin/install-servers. Without one, nothing is
        compiled or installed here, and the other modules are built as usual.
      -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>find-gradle</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <exportAntProperties>true</exportAntProperties>
              <target>
                <property environment="variable"/>
                <property name="variable.XDG_CACHE_HOME" value="${variable.HOME}/.cache"/>
                <condition property="gradle.lib" value="${gradle.home}/lib"
                    else="${variable.XDG_CACHE_HOME}/schemadiff/gradle-${gradle.version}/lib">
                  <isset property="gradle.home"/>
                </condition>
                <pathconvert property="gradle.api" setonempty="false">
                  <fileset dir="${gradle.lib}" erroronmissingdir="false"
                      includes="**/gradle-*.jar groovy-*.jar javax.inject-*.jar slf4j-api-*.jar"/>
                </pathconvert>
                <pathconvert property="own.classpath" refid="maven.compile.classpath"/>
                <fail if="gradle.home" unless="gradle.api"
                    message="-Dgradle.home names no installed Gradle: ${gradle.lib} lacks its jars."/>
                <condition property="gradle.missing" value="true" else="false">
                  <not><isset property="gradle.api"/></not>
                </condition>
                <echo xmlns:unless="ant:unless" unless:set="gradle.api" level="warning"
                    message="The Gradle plugin is left out, as there is no Gradle to compile it against. Run bin/install-servers gradle, or give -Dgradle.home=FOLDER."/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--class-path=${own.classpath}${path.separator}${gradle.api}</arg>
          </compilerArgs>
          <skipMain>${gradle.missing}</skipMain>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <configuration>
          <skip>${gradle.missing}</skip>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>publish</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <additionalOptions>--class-path '${own.classpath}${path.separator}${gradle.api}'</additionalOptions>
              <skip>${gradle.missing}</skip>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-deploy-plugin</artifactId>
            <configuration>
              <skip>${gradle.missing}</skip>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

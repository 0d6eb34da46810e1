<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.strutwork</groupId><artifactId>strutwork</artifactId><version>0.1.0</version></parent>
  <artifactId>strutwork-integration-tests</artifactId>
  <description>Tests over real sockets, processes and slicers.</description>

  <properties>
    <skipTests>false</skipTests>
    <launcher>${project.basedir}/../strutwork</launcher>
  </properties>

  <dependencies>
    <dependency><groupId>dev.strutwork</groupId><artifactId>strutwork-cli</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>dev.strutwork</groupId><artifactId>strutwork-distribution</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
      <plugin>
        <!-- The launcher may rebuild the jars, so it must do that before the tests open them. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <skip>${skipTests}</skip>
              <executable>${launcher}</executable>
              <arguments><argument>--version</argument></arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <strutwork.launcher>${launcher}</strutwork.launcher>
            <strutwork.version>${project.version}</strutwork.version>
            <strutwork.maven>${maven.home}/bin/mvn</strutwork.maven>
            <strutwork.repository>${settings.localRepository}</strutwork.repository>
            <!-- Only for the tests that ask for it. -->
            <junit.jupiter.execution.parallel.enabled>true</junit.jupiter.execution.parallel.enabled>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution><goals><goal>integration-test</goal><goal>verify</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.strutwork</groupId><artifactId>strutwork</artifactId><version>0.1.0</version></parent>
  <artifactId>strutwork-distribution</artifactId>
  <packaging>pom</packaging>
  <description>The archive that runs with nothing but Java.</description>

  <dependencies>
    <dependency><groupId>dev.strutwork</groupId><artifactId>strutwork-cli</artifactId><version>${project.version}</version></dependency>
  </dependencies>

  <build>
    <finalName>strutwork-${project.version}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <configuration>
          <descriptors><descriptor>src/archive.xml</descriptor></descriptors>
          <appendAssemblyId>false</appendAssemblyId>
          <tarLongFileMode>posix</tarLongFileMode>
          <recompressZippedFiles>false</recompressZippedFiles>
        </configuration>
        <executions>
          <execution><phase>package</phase><goals><goal>single</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

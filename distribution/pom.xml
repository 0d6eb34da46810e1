<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.strutwork</groupId><artifactId>strutwork</artifactId><version>0.1.0</version></parent>
  <artifactId>strutwork-distribution</artifactId>
  <packaging>pom</packaging>
  <description>The archive that runs with nothing but Java, and the package for Cura.</description>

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
      <plugin>
        <!-- Cura's package is a zip under another name. It takes its jars from the archive. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <property name="stem" value="${project.build.directory}/${project.build.finalName}"/>
                <copy file="../cura/package.json" todir="${project.build.directory}" overwrite="true">
                  <filterset><filter token="version" value="${project.version}"/></filterset>
                </copy>
                <delete file="${stem}.curapackage"/>
                <zip destfile="${stem}.curapackage" compress="false" modificationtime="2026-01-01T00:00:00">
                  <fileset file="${project.build.directory}/package.json"/>
                  <zipfileset dir="../cura" includes="Strutwork/*.py Strutwork/*.json" prefix="files/plugins"/>
                  <zipfileset file="../LICENSE" prefix="files/plugins/Strutwork"/>
                  <mappedresources>
                    <zipfileset src="${stem}.zip" includes="*/lib/*.jar"/>
                    <globmapper from="${project.build.finalName}/*" to="files/plugins/Strutwork/*"/>
                  </mappedresources>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

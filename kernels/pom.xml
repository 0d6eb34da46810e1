<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.strutwork</groupId><artifactId>strutwork</artifactId><version>0.1.0</version></parent>
  <artifactId>strutwork-kernels</artifactId>
  <description>All geometry: cuts, node cells, knots, the B-rep, triangles and their verifier.</description>

  <properties>
    <jcuda.version>12.6.0</jcuda.version>
  </properties>

  <dependencies>
    <dependency><groupId>org.locationtech.jts</groupId><artifactId>jts-core</artifactId><version>1.20.0</version></dependency>
    <dependency>
      <groupId>org.jcuda</groupId><artifactId>jcuda</artifactId><version>${jcuda.version}</version>
      <!-- JCuda asks for the natives of the machine that builds, which most platforms lack. -->
      <exclusions><exclusion><groupId>org.jcuda</groupId><artifactId>jcuda-natives</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>org.jcuda</groupId><artifactId>jcuda-natives</artifactId><version>${jcuda.version}</version><classifier>linux-x86_64</classifier><scope>runtime</scope></dependency>
    <dependency><groupId>org.jcuda</groupId><artifactId>jcuda-natives</artifactId><version>${jcuda.version}</version><classifier>windows-x86_64</classifier><scope>runtime</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- JCuda unpacks its libraries to the temporary folder, and leaves them there. -->
        <configuration>
          <systemPropertyVariables><java.io.tmpdir>${project.build.directory}</java.io.tmpdir></systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

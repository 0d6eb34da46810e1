<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.strutwork</groupId><artifactId>strutwork</artifactId><version>0.1.0</version></parent>
  <artifactId>strutwork-kernels</artifactId>
  <description>All geometry: cuts, node cells, knots, the B-rep, triangles and their verifier.</description>

  <dependencies>
    <dependency><groupId>org.locationtech.jts</groupId><artifactId>jts-core</artifactId><version>1.20.0</version></dependency>
  </dependencies>
</project>

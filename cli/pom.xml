<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.strutwork</groupId><artifactId>strutwork</artifactId><version>0.1.0</version></parent>
  <artifactId>strutwork-cli</artifactId>
  <description>The strutwork command.</description>

</project>

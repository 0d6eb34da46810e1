<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.strutwork</groupId><artifactId>strutwork</artifactId><version>0.1.0</version></parent>
  <artifactId>strutwork-server</artifactId>
  <description>The gRPC services.</description>

  <dependencies>
    <dependency><groupId>dev.strutwork</groupId><artifactId>strutwork-proto</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.strutwork</groupId><artifactId>strutwork-kernels</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>io.grpc</groupId><artifactId>grpc-inprocess</artifactId></dependency>
    <dependency><groupId>io.grpc</groupId><artifactId>grpc-netty-shaded</artifactId></dependency>
    <dependency><groupId>io.grpc</groupId><artifactId>grpc-services</artifactId></dependency>
    <dependency><groupId>io.grpc</groupId><artifactId>grpc-util</artifactId></dependency>
    <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>33.8.0-jre</version></dependency>
    <dependency><groupId>com.google.inject</groupId><artifactId>guice</artifactId><version>7.0.0</version></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.15.0</version></dependency>
    <dependency><groupId>io.prometheus</groupId><artifactId>prometheus-metrics-core</artifactId><version>1.10.0</version></dependency>
    <dependency><groupId>io.prometheus</groupId><artifactId>prometheus-metrics-exporter-httpserver</artifactId><version>1.10.0</version></dependency>
    <dependency><groupId>io.prometheus</groupId><artifactId>prometheus-metrics-instrumentation-jvm</artifactId><version>1.10.0</version></dependency>
  </dependencies>
</project>

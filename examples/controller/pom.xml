<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rocbf</groupId>
    <artifactId>rocbf</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>rocbf-example-controller</artifactId>
  <description>A nominal controller of your own inside the agent.</description>

  <dependencies>
    <dependency>
      <groupId>dev.rocbf</groupId>
      <artifactId>rocbf-agent</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rocbf</groupId>
      <artifactId>rocbf-simulator</artifactId>
    </dependency>
  </dependencies>
</project>

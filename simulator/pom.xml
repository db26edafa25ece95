<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rocbf</groupId>
    <artifactId>rocbf</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>rocbf-simulator</artifactId>
  <description>The stand-in for CARLA, in process or served over CARLA's protocol.</description>

  <dependencies>
    <dependency>
      <groupId>dev.rocbf</groupId>
      <artifactId>rocbf-carla-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rocbf</groupId>
      <artifactId>rocbf-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rocbf</groupId>
      <artifactId>rocbf-carla-bridge</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <!-- An independent RPC peer. With the msgpack that it asks for, it cannot read bin. -->
    <dependency>
      <groupId>com.github.stampery</groupId>
      <artifactId>msgpack-rpc</artifactId>
      <version>0.7.1</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>slf4j-log4j12</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.msgpack</groupId>
      <artifactId>msgpack</artifactId>
      <version>0.6.12</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>com.googlecode.json-simple</groupId>
          <artifactId>json-simple</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<!-- What the Python package carries: everything but the libraries that train the lane network. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>wheel</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/opencv-and-onnxruntime.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>LICENSE</include>
        <include>models/**</include>
        <include>scenarios/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>org.deeplearning4j:*</exclude>
        <exclude>org.nd4j:*</exclude>
        <exclude>org.bytedeco:*</exclude>
        <exclude>org.openpnp:opencv</exclude>
        <exclude>com.microsoft.onnxruntime:onnxruntime</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>

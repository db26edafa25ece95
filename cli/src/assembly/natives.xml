<?xml version="1.0" encoding="UTF-8"?>
<!-- OpenCV and ONNX Runtime in one jar, without the natives of other platforms or debug symbols. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>natives</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.openpnp:opencv</include>
        <include>com.microsoft.onnxruntime:onnxruntime</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>%regex[nu/pattern/opencv/(?!${opencv.platform}/).+]</exclude>
          <exclude>%regex[ai/onnxruntime/native/(?!${onnxruntime.platform}/).+]</exclude>
          <exclude>**/*.dSYM/**</exclude>
          <exclude>**/*.pdb</exclude>
          <exclude>_manifest/**</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mfx</groupId>
    <artifactId>mfx-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mfx-api</artifactId>
  <name>mfx API</name>
  <description>What applications call, the plugin interfaces, and the built-in detrenders</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mfx</groupId>
    <artifactId>mfx-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mfx-commands</artifactId>
  <name>mfx commands</name>
  <description>Each command, as a function from data and options to a result, for every front end. Not an API.</description>

  <dependencies>
    <dependency>
      <groupId>mfx</groupId>
      <artifactId>mfx-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mfx</groupId>
      <artifactId>mfx-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>commons-cli</groupId>
      <artifactId>commons-cli</artifactId>
      <version>1.10.0</version>
    </dependency>
    <dependency>
      <groupId>mfx</groupId>
      <artifactId>mfx-cpu-backend</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>mfx</groupId>
      <artifactId>mfx-nd-extension</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- It has no parent, whose versions of other libraries would be forced on whoever imports it. -->
  <groupId>mfx</groupId>
  <artifactId>mfx-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>mfx bill of materials</name>
  <description>The versions of all of mfx's libraries, to import</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>mfx</groupId>
        <artifactId>mfx-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>mfx</groupId>
        <artifactId>mfx-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>mfx</groupId>
        <artifactId>mfx-nd-extension</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>mfx</groupId>
        <artifactId>mfx-cpu-backend</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>mfx</groupId>
        <artifactId>mfx-opencl-backend</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>mfx</groupId>
        <artifactId>mfx-simulation</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>mfx</groupId>
        <artifactId>mfx-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>mfx</groupId>
        <artifactId>mfx-report</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>mfx</groupId>
        <artifactId>mfx-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- This module is built first, so it must know the prefix of mvn spotless:apply. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.1.4</version>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mfx</groupId>
    <artifactId>mfx-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mfx-nd-extension</artifactId>
  <name>mfx extension for fields</name>
  <description>MF-X-DMA and MF-X-DFA on fields of any number of axes</description>

  <properties>
    <javadoc.packages>all</javadoc.packages>
  </properties>

  <dependencies>
    <dependency>
      <groupId>mfx</groupId>
      <artifactId>mfx-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- The launcher skips tests, and so need not build the kit. -->
      <id>tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>mfx</groupId>
          <artifactId>mfx-testkit</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>

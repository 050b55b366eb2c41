<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mfx</groupId>
    <artifactId>mfx-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mfx-cpu-backend</artifactId>
  <name>mfx CPU backend</name>
  <description>The CPU backend: threads and SIMD</description>

  <dependencies>
    <dependency>
      <groupId>mfx</groupId>
      <artifactId>mfx-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <properties>
    <javadoc.packages>all</javadoc.packages>
    <!-- The release option hides what the incubating Vector API is built on. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <lint.failOnWarning>false</lint.failOnWarning>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <configuration>
            <release>17</release>
            <additionalOptions>--show-packages all --add-modules jdk.incubator.vector</additionalOptions>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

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
        <dependency>
          <groupId>mfx</groupId>
          <artifactId>mfx-nd-extension</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>net.jqwik</groupId>
          <artifactId>jqwik</artifactId>
          <version>1.9.3</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>

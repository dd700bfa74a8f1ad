<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fenchel</groupId>
    <artifactId>fenchel</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fenchel-benchmarks</artifactId>
  <description>Measurements of speed and memory. The benchmark script runs them; tests do not.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fenchel</groupId>
      <artifactId>fenchel-simulator</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rom</groupId>
    <artifactId>rom-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>checks</artifactId>
  <name>ROM Checks</name>
  <description>Tests of the repository as a whole: its architecture, and the examples in its docs.</description>

  <properties>
    <module.name>dev.rom.checks</module.name>
    <publish.skip>true</publish.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>

    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-transform</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-sql</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-redis</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-elasticsearch</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-test</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-console</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-tck</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-spring-boot-autoconfigure</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rom</groupId>
    <artifactId>rom-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>standalone-example</artifactId>
  <name>ROM Standalone Example</name>
  <description>Companies and their posts, without Spring Boot.</description>

  <properties>
    <module.name>dev.rom.example</module.name>
    <publish.skip>true</publish.skip>
    <exec.skip>false</exec.skip>
    <exec.mainClass>dev.rom.example.Main</exec.mainClass>
    <!-- The console is among the tests, so that the application does not ship it. -->
    <exec.classpathScope>test</exec.classpathScope>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-sql</artifactId>
    </dependency>
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
    </dependency>
    <dependency>
      <groupId>org.flywaydb</groupId>
      <artifactId>flyway-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.mysql</groupId>
      <artifactId>mysql-connector-j</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.flywaydb</groupId>
      <artifactId>flyway-mysql</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>

    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-console</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-test</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-tck</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rom</groupId>
      <artifactId>rom-tck-servers</artifactId>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>ch.qos.logback</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>

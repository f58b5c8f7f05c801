<?xml version="1.0" encoding="UTF-8"?>
<!-- A project apart from ROM's build: the server keeps its own versions of Netty and Log4j, and no ROM POM names it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.rom</groupId>
  <artifactId>elasticsearch-for-tests</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.elasticsearch</groupId>
      <artifactId>elasticsearch</artifactId>
      <version>${server.version}</version>
    </dependency>
    <dependency>
      <groupId>org.elasticsearch.plugin</groupId>
      <artifactId>transport-netty4</artifactId>
      <version>${server.version}</version>
    </dependency>
  </dependencies>
</project>

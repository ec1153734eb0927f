<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rfind</groupId>
    <artifactId>rfind-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>rfind-gen2</artifactId>
  <name>rfind-gen2</name>
  <description>EPC Gen2 with dual-tone sensing, and the reader that applications use.</description>

  <properties>
    <rfind.module>org.rfind.gen2</rfind.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-core</artifactId>
    </dependency>
  </dependencies>
</project>

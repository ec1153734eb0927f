<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rfind</groupId>
    <artifactId>rfind-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>rfind-soapy</artifactId>
  <name>rfind-soapy</name>
  <description>A listening radio for any full-duplex SDR that SoapySDR drives.</description>

  <properties>
    <rfind.module>org.rfind.soapy</rfind.module>
    <rfind.unreleased>true</rfind.unreleased>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna-jpms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-gen2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-sim</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-llrp</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-llrp</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.llrp</groupId>
      <artifactId>ltkjava</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

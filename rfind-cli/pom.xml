<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rfind</groupId>
    <artifactId>rfind-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>rfind-cli</artifactId>
  <name>rfind-cli</name>
  <description>The rfind command line and its reports.</description>

  <properties>
    <rfind.module>org.rfind.cli</rfind.module>
    <rfind.application>true</rfind.application>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-gen2</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-sim</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-uhd</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-bench</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

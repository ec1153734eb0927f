<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rfind</groupId>
    <artifactId>rfind-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>rfind-examples</artifactId>
  <name>rfind-examples</name>
  <description>Short programs to copy.</description>

  <properties>
    <rfind.module>org.rfind.examples</rfind.module>
    <rfind.application>true</rfind.application>
    <rfind.runnable>rfind</rfind.runnable>
    <rfind.main>org.rfind.cli.Main</rfind.main>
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
      <artifactId>rfind-llrp</artifactId>
    </dependency>
    <dependency>
      <!-- Only so that target/rfind.jar also holds the command line. -->
      <groupId>org.rfind</groupId>
      <artifactId>rfind-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>

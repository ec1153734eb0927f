<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rfind</groupId>
    <artifactId>rfind-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>rfind-uhd</artifactId>
  <name>rfind-uhd</name>
  <description>The radio frontend for USRP N210 rigs, on libuhd.</description>

  <properties>
    <rfind.module>org.rfind.uhd</rfind.module>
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
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Much of the tests' time is libuhd asleep. -->
          <forkCount>2</forkCount>
          <!-- libuhd prints past Surefire, and the tests cause errors on purpose. -->
          <environmentVariables>
            <UHD_LOG_CONSOLE_LEVEL>5</UHD_LOG_CONSOLE_LEVEL>
            <UHD_LOG_FASTPATH_DISABLE>1</UHD_LOG_FASTPATH_DISABLE>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rfind</groupId>
    <artifactId>rfind-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>rfind-llrp</artifactId>
  <name>rfind-llrp</name>
  <description>A client for commercial readers that speak LLRP.</description>

  <properties>
    <rfind.module>org.rfind.llrp</rfind.module>
    <rfind.unreleased>true</rfind.unreleased>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rfind</groupId>
      <artifactId>rfind-core</artifactId>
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
      <!-- The fake reader's codec, so that the client is never checked against itself. -->
      <groupId>org.llrp</groupId>
      <artifactId>ltkjava</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>fake-reader</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- Other modules resolve this jar even with -Dmaven.test.skip, so it is then made empty. -->
              <skip>false</skip>
              <includes>
                <include>org/rfind/llrp/fake/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

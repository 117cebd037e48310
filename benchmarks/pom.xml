<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.succinct</groupId>
    <artifactId>succinct-benchmarks-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>parent/pom.xml</relativePath>
  </parent>

  <artifactId>succinct-benchmarks</artifactId>
  <name>Succinct Postings benchmarks</name>

  <dependencies>
    <dependency>
      <groupId>dev.succinct</groupId>
      <artifactId>succinct-codec</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The tests share the two folders below. -->
          <forkCount>1</forkCount>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <systemPropertyVariables>
            <succinct.cache>${project.build.directory}/test-cache</succinct.cache>
            <succinct.results>${project.build.directory}/test-results</succinct.results>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>

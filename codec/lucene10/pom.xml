<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.succinct</groupId>
    <artifactId>succinct-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>succinct-codec-lucene10</artifactId>
  <name>Succinct Postings for Lucene 10</name>

  <properties>
    <!-- The sources that both Lucene lines share. -->
    <more.sources>${project.basedir}/../src</more.sources>
    <lucene.version>${lucene10.version}</lucene.version>
    <!-- The jar is for Java 17, though Lucene 10 is not: one that is put beside Lucene 9 by
         mistake must load there, to say so. -->
    <maven.compiler.testRelease>21</maven.compiler.testRelease>
    <lucene103.folder>${project.build.directory}/lucene103</lucene103.folder>
    <unchecked.sources>.*/codec/src/main/.*</unchecked.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
    </dependency>
    <!-- Needed at run time only to open segments that an older Lucene wrote. -->
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-backward-codecs</artifactId>
      <version>${lucene.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-test-framework</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Their per-field formats are among those that ConvertIndex must handle. -->
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-suggest</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-sandbox</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>${more.sources}/main/resources</directory>
      </resource>
    </resources>
    <testResources>
      <testResource>
        <directory>src/test/resources</directory>
      </testResource>
      <testResource>
        <directory>${more.sources}/test/resources</directory>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>${more.sources}/main/java</sources>
            </configuration>
          </execution>
          <execution>
            <id>tests</id>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>${more.sources}/test/java</sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- One class names types that Lucene 10.4 replaced, so it is compiled against 10.3. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>lucene103</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.apache.lucene</groupId>
                  <artifactId>lucene-core</artifactId>
                  <version>${lucene103.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.apache.lucene</groupId>
                  <artifactId>lucene-backward-codecs</artifactId>
                  <version>${lucene103.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.jspecify</groupId>
                  <artifactId>jspecify</artifactId>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${lucene103.folder}</outputDirectory>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>lucene103</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>${project.basedir}/../lucene9/src/main/java/dev/succinct/compat</compileSourceRoots>
              <includes>ListImpacts.java</includes>
              <proc>none</proc>
              <compilerArgs>
                <arg>--module-path=${lucene103.folder}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <excludePackageNames>${internal.packages}</excludePackageNames>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Its assertions allocate, which OffHeapTest would lay at our door. -->
          <argLine>-XX:+UseSerialGC -da:org.apache.lucene.util.VectorUtil</argLine>
          <excludes>
            <!-- The dictionary imports only the JDK, so the 9.12 build has tested it.
                 The treap's floating point and golden bytes are checked on both JDKs. -->
            <exclude>dev/succinct/fid/*</exclude>
            <exclude>dev/succinct/fid/block/**</exclude>
            <exclude>dev/succinct/fid/fuzz/**</exclude>
            <exclude>**/*$*</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

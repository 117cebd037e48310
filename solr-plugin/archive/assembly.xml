<?xml version="1.0" encoding="UTF-8"?>
<!-- What an operator needs for one line of Solr. Both plugin modules build it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>zip</format>
  </formats>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useTransitiveDependencies>false</useTransitiveDependencies>
    </dependencySet>
  </dependencySets>
  <fileSets>
    <fileSet>
      <directory>${plugin.folder}/configset</directory>
      <outputDirectory>configset</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${plugin.folder}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>LICENSE</include>
        <include>docs/*</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${plugin.folder}/archive/INSTALL.md</source>
      <filtered>true</filtered>
    </file>
  </files>
</assembly>

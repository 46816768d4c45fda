<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sorrel</groupId>
    <artifactId>sorrel-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>sorrel-examples</artifactId>
  <description>Small programs that use the library; their tests run them</description>

  <properties>
    <module.name>dev.sorrel.examples</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.sorrel</groupId>
      <artifactId>sorrel-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.sorrel</groupId>
      <artifactId>sorrel-instances</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.sorrel</groupId>
      <artifactId>sorrel-nn</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

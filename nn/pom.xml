<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sorrel</groupId>
    <artifactId>sorrel-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>sorrel-nn</artifactId>
  <description>Features, the graph network and its training</description>

  <properties>
    <module.name>dev.sorrel.nn</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.sorrel</groupId>
      <artifactId>sorrel-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-fdense</artifactId>
    </dependency>
    <dependency>
      <groupId>com.aparapi</groupId>
      <artifactId>aparapi</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.sorrel</groupId>
      <artifactId>sorrel-instances</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- javac 17 always warns of an incubator module, and no lint key turns that off. So the one package that needs
             the module is compiled apart, without -Werror, and SimdLintTest fails on any other warning in it. -->
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/kernel/simd/**</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>compile-simd</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/kernel/simd/**</include>
              </includes>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>-Xlint:none</arg>
                <arg>-implicit:none</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <!-- Otherwise PoCL swallows every integer division by zero in the process, Java's too. -->
            <POCL_SIGFPE_HANDLER>0</POCL_SIGFPE_HANDLER>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

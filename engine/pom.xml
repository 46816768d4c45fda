<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sorrel</groupId>
    <artifactId>sorrel-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>sorrel-engine</artifactId>
  <description>Model, readers, LP engines, presolve, cuts, heuristics and branch and bound</description>

  <properties>
    <module.name>dev.sorrel.engine</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- javac 17 always warns of an incubator module, and no lint key turns that off. So the one package that needs
             the module is compiled apart, without -Werror. -->
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/cholesky/simd/**</exclude>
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
                <include>**/cholesky/simd/**</include>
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
          <forkCount>2</forkCount>
          <!-- As in the launcher: with its default inlining the compiler takes longer than the tests. -->
          <argLine>
            -Xmx2g -XX:+UseSerialGC -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=50 -XX:InlineSmallCode=500
            -XX:MaxInlineLevel=5 -XX:LoopUnrollLimit=0 -XX:-RangeCheckElimination
            --add-exports=java.base/jdk.internal.module=ALL-UNNAMED
          </argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

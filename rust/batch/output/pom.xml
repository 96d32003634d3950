<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- This file is yours to edit. Once edited, it is never replaced. -->
  <groupId>eb2jml.generated</groupId>
  <artifactId>contracts</artifactId>
  <version>1.0-SNAPSHOT</version>

  <properties>
    <!-- The generated code needs Java 11. Yours may use all that your JDK has. -->
    <maven.compiler.release>${java.specification.version}</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.reporting.outputEncoding>UTF-8</project.reporting.outputEncoding>
    <!-- A run without a test has checked nothing. README.md says how to write the first. -->
    <failIfNoTests>true</failIfNoTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.11.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>src</sourceDirectory>
    <testSourceDirectory>test</testSourceDirectory>
    <testResources>
      <testResource>
        <directory>test</directory>
        <excludes>
          <exclude>**/*.java</exclude>
        </excludes>
      </testResource>
      <testResource>
        <directory>src/test/resources</directory>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <id>library</id>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>lib/src</source>
              </sources>
            </configuration>
          </execution>
          <execution>
            <id>test-library</id>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>lib/test</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
    </plugins>
  </build>

  <!-- Run-time checking with OpenJML, of a contract and its adapter:
       mvn test -Prac -Drac.files="src/p/m.java test/q/Adapter.java" -Drac.test=q.AdapterTest -->
  <profiles>
    <profile>
      <id>rac</id>
      <properties>
        <rac.keys>OPENJML2024</rac.keys>
        <skipTests>true</skipTests>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.5.0</version>
            <configuration>
              <classpathScope>test</classpathScope>
            </configuration>
            <executions>
              <execution>
                <id>compile-with-checks</id>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>openjml</executable>
                  <commandlineArgs>--rac -nowarn --keys=${rac.keys} -encoding UTF-8 --specs-path lib/specs -cp %classpath -d target/rac ${rac.files}</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>test-with-checks</id>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>openjml-java</executable>
                  <!-- Without this property a violation is only printed. -->
                  <commandlineArgs>-Dorg.jmlspecs.openjml.rac=exception -cp target/rac${path.separator}%classpath eb2jml.testing.Main ${rac.test}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

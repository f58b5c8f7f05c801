<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.rom</groupId>
  <artifactId>rom-parent</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <name>ROM for Java</name>
  <description>Ruby Object Mapper's way of handling data, for Java and Spring Boot.</description>

  <licenses>
    <license>
      <name>MIT</name>
      <url>https://opensource.org/license/mit</url>
    </license>
  </licenses>

  <developers>
    <developer>
      <name>The ROM for Java authors</name>
    </developer>
  </developers>

  <modules>
    <module>toolkit/rom-transform</module>
    <module>toolkit/rom-core</module>
    <module>toolkit/rom-sql</module>
    <module>toolkit/rom-tck-servers</module>
    <module>toolkit/rom-tck</module>
    <module>toolkit/rom-redis</module>
    <module>toolkit/rom-elasticsearch</module>
    <module>toolkit/rom-test</module>
    <module>toolkit/rom-console</module>
    <module>toolkit/rom-bom</module>
    <module>rom-spring-boot-autoconfigure</module>
    <module>rom-spring-boot-starter</module>
    <module>sample-app</module>
    <module>benchmarks</module>
    <module>checks</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.reporting.outputEncoding>UTF-8</project.reporting.outputEncoding>
    <!-- A fixed time in every archive makes the build reproducible. -->
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>

    <!-- True in modules that are not for users to depend on. -->
    <publish.skip>false</publish.skip>
    <maven.deploy.skip>${publish.skip}</maven.deploy.skip>
    <attachments.skip>${publish.skip}</attachments.skip>
    <!-- False in modules that have an application, so that `-pl MODULE -am spring-boot:run` passes over the rest. -->
    <spring-boot.run.skip>true</spring-boot.run.skip>

    <rom.test.databases>h2,sqlite,postgresql,mariadb,mysql</rom.test.databases>
    <!-- Tests are short, so starting fast matters more than peak speed. -->
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms256m -Xmx2g --enable-native-access=ALL-UNNAMED</argLine>

    <spring-boot.version>4.2.0</spring-boot.version>
    <jqwik.version>1.9.3</jqwik.version>
    <!-- The last of these two that run on Java 17. -->
    <checkstyle.version>12.3.1</checkstyle.version>
    <error-prone.version>2.42.0</error-prone.version>
    <nullaway.version>0.14.4</nullaway.version>
    <palantir-java-format.version>2.80.0</palantir-java-format.version>

    <!-- Off: matters of taste, and checks that take JDBC's or a schema's ordinary types for mistakes. -->
    <error-prone.options>
      -XepDisableWarningsInGeneratedCode
      -Xep:AddressSelection:OFF -Xep:AnnotateFormatMethod:OFF -Xep:ArrayRecordComponent:OFF -Xep:BadImport:OFF
      -Xep:BooleanLiteral:OFF -Xep:EffectivelyPrivate:OFF -Xep:EnumOrdinal:OFF
      -Xep:ImmutableEnumChecker:OFF -Xep:InconsistentCapitalization:OFF -Xep:InlineFormatString:OFF
      -Xep:InlineMeSuggester:OFF -Xep:JavaUtilDate:OFF -Xep:MissingSummary:OFF -Xep:MixedMutabilityReturnType:OFF
      -Xep:NonApiType:OFF -Xep:OperatorPrecedence:OFF -Xep:PatternMatchingInstanceof:OFF -Xep:SameNameButDifferent:OFF
      -Xep:StatementSwitchToExpressionSwitch:OFF -Xep:StringSplitter:OFF -Xep:TypeParameterUnusedInFormals:OFF
      -Xep:UnnecessaryLambda:OFF -Xep:UnnecessaryParentheses:OFF
    </error-prone.options>
    <!-- Tests declare members that only reflection reads. -->
    <error-prone.test.options>-Xep:UnusedMethod:OFF -Xep:UnusedVariable:OFF</error-prone.test.options>
    <lint.werror>-Werror</lint.werror>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-transform</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-sql</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-redis</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-elasticsearch</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-test</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-console</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-tck</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-tck-servers</artifactId>
        <version>${project.version}</version>
        <type>pom</type>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-spring-boot-autoconfigure</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rom</groupId>
        <artifactId>rom-spring-boot-starter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>net.jqwik</groupId>
        <artifactId>jqwik</artifactId>
        <version>${jqwik.version}</version>
      </dependency>
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>${spring-boot.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
          <configuration>
            <archive>
              <manifest>
                <!-- The default entries name the JDK that built the jar. -->
                <addDefaultEntries>false</addDefaultEntries>
                <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
              </manifest>
              <manifestEntries>
                <Automatic-Module-Name>${module.name}</Automatic-Module-Name>
              </manifestEntries>
            </archive>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.6</version>
          <configuration>
            <includes>
              <include>**/*Test.java</include>
              <include>**/*Tests.java</include>
              <include>**/*Properties.java</include>
            </includes>
            <systemPropertyVariables>
              <rom.test.databases>${rom.test.databases}</rom.test.databases>
              <maven.home>${maven.home}</maven.home>
              <jqwik.database>${project.build.directory}/jqwik-database</jqwik.database>
              <jqwik.reporting.onlyFailures>true</jqwik.reporting.onlyFailures>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <groupId>org.springframework.boot</groupId>
          <artifactId>spring-boot-maven-plugin</artifactId>
          <version>${spring-boot.version}</version>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
          <configuration>
            <lineEndings>UNIX</lineEndings>
            <java>
              <palantirJavaFormat>
                <version>${palantir-java-format.version}</version>
              </palantirJavaFormat>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <rom.test.databases>h2</rom.test.databases>
        <attachments.skip>true</attachments.skip>
      </properties>
    </profile>

    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <!--
              Error Prone compiles the sources a second time, into a directory of its own. So classes from a quick
              build are never taken for checked ones, and running the sample does not wait for it. Both executions use
              testCompile, since compile would make that directory the module's artifact.
            -->
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>error-prone-main</id>
                <phase>verify</phase>
                <goals>
                  <goal>testCompile</goal>
                </goals>
                <configuration>
                  <compileSourceRoots>
                    <root>${project.build.sourceDirectory}</root>
                  </compileSourceRoots>
                  <outputDirectory>${project.build.directory}/error-prone/main</outputDirectory>
                  <generatedTestSourcesDirectory>${project.build.directory}/error-prone/generated</generatedTestSourcesDirectory>
                  <compilerArgs combine.self="override">
                    <arg>${lint.werror}</arg>
                    <arg>-Xlint:cast,deprecation,divzero,empty,fallthrough,finally,overrides,rawtypes,static,unchecked</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne ${error-prone.options} -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true
                      -XepOpt:NullAway:CustomContractAnnotations=org.springframework.lang.Contract</arg>
                  </compilerArgs>
                  <annotationProcessorPaths combine.self="override">
                    <path>
                      <groupId>com.google.errorprone</groupId>
                      <artifactId>error_prone_core</artifactId>
                      <version>${error-prone.version}</version>
                    </path>
                    <path>
                      <groupId>com.uber.nullaway</groupId>
                      <artifactId>nullaway</artifactId>
                      <version>${nullaway.version}</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
              <execution>
                <id>error-prone-test</id>
                <phase>verify</phase>
                <goals>
                  <goal>testCompile</goal>
                </goals>
                <configuration>
                  <compileSourceRoots>
                    <root>${project.build.testSourceDirectory}</root>
                  </compileSourceRoots>
                  <outputDirectory>${project.build.directory}/error-prone/test</outputDirectory>
                  <generatedTestSourcesDirectory>${project.build.directory}/error-prone/generated</generatedTestSourcesDirectory>
                  <compilerArgs combine.self="override">
                    <arg>${lint.werror}</arg>
                    <arg>-Xlint:cast,deprecation,divzero,empty,fallthrough,finally,overrides,rawtypes,static,unchecked</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne ${error-prone.options} ${error-prone.test.options}</arg>
                  </compilerArgs>
                  <annotationProcessorPaths combine.self="override">
                    <path>
                      <groupId>com.google.errorprone</groupId>
                      <artifactId>error_prone_core</artifactId>
                      <version>${error-prone.version}</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <configuration>
              <configLocation>${maven.multiModuleProjectDirectory}/config/checkstyle.xml</configLocation>
              <sourceDirectories>${project.build.sourceDirectory}</sourceDirectories>
              <testSourceDirectories>${project.build.testSourceDirectory}</testSourceDirectories>
              <includeTestSourceDirectory>true</includeTestSourceDirectory>
              <includeResources>false</includeResources>
              <includeTestResources>false</includeTestResources>
            </configuration>
            <dependencies>
              <dependency>
                <groupId>com.puppycrawl.tools</groupId>
                <artifactId>checkstyle</artifactId>
                <version>${checkstyle.version}</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <configuration>
              <skipSource>${attachments.skip}</skipSource>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <configuration>
              <skip>${attachments.skip}</skip>
              <excludePackageNames>*.internal:*.internal.*</excludePackageNames>
              <doclint>all,-missing</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <notimestamp>true</notimestamp>
              <quiet>true</quiet>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

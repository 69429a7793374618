<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tervo</groupId>
    <artifactId>org.tervo.root</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.tervo.model</artifactId>
  <packaging>eclipse-plugin</packaging>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.2.0</version>
        <configuration><filesets><fileset><directory>src-gen</directory></fileset></filesets></configuration>
        <executions>
          <!-- The generator merges into what it finds, which would keep deleted classes alive. -->
          <execution>
            <id>forget-generated-code</id>
            <phase>initialize</phase>
            <goals><goal>clean</goal></goals>
            <configuration><excludeDefaultDirectories>true</excludeDefaultDirectories></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions><execution><phase>generate-sources</phase><goals><goal>java</goal></goals></execution></executions>
        <configuration>
          <mainClass>org.tervo.codegen.Generate</mainClass>
          <!-- EMF keeps a daemon thread that prints a stack trace when interrupted. -->
          <cleanupDaemonThreads>false</cleanupDaemonThreads>
          <includeProjectDependencies>false</includeProjectDependencies>
          <includePluginDependencies>true</includePluginDependencies>
          <arguments>
            <argument>${project.basedir}/..</argument>
            <argument>org.tervo.model/model/tervo.genmodel</argument>
          </arguments>
        </configuration>
        <dependencies>
          <dependency><groupId>org.tervo</groupId><artifactId>org.tervo.codegen</artifactId><version>${project.version}</version></dependency>
        </dependencies>
      </plugin>
      <plugin>
        <!-- All code here is generated, and so exempt from the project's compiler settings. -->
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-compiler-plugin</artifactId>
        <configuration><compilerArgs combine.self="override"><arg>-nowarn</arg></compilerArgs></configuration>
      </plugin>
    </plugins>
  </build>
</project>

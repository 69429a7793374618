<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tervo</groupId>
    <artifactId>org.tervo.root</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.tervo.release</artifactId>
  <packaging>jar</packaging>
  <description>Tests of the assembled products, which are built before it.</description>
  <properties><maven.compiler.release>17</maven.compiler.release></properties>
  <dependencies>
    <dependency><groupId>org.ow2.asm</groupId><artifactId>asm</artifactId><version>9.11.1</version></dependency>
    <dependency>
      <groupId>org.eclipse.platform</groupId><artifactId>org.eclipse.osgi</artifactId><version>3.24.0</version>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>
  <build>
    <sourceDirectory>src</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables><tervo.root>${maven.multiModuleProjectDirectory}</tervo.root></systemPropertyVariables>
        </configuration>
        <!-- The parent's execution runs the tests. -->
        <executions><execution><id>default-test</id><phase>none</phase></execution></executions>
      </plugin>
    </plugins>
  </build>
</project>

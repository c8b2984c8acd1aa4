<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eupnea</groupId>
    <artifactId>eupnea</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>eupnea-e2e</artifactId>
  <description>Tests of the whole product in a real browser</description>
</project>

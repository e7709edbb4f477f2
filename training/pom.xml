<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.latentlens</groupId>
    <artifactId>latent-lens</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>training</artifactId>
  <description>The methods, the one training loop, the worker process and its queue.</description>

  <dependencies>
    <dependency>
      <groupId>dev.latentlens</groupId>
      <artifactId>model-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.zeromq</groupId>
      <artifactId>jeromq</artifactId>
      <version>0.6.0</version>
    </dependency>
  </dependencies>
</project>

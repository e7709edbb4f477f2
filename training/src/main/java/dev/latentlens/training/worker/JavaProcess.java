package dev.latentlens.training.worker;

import dev.latentlens.download.Hub;
import dev.latentlens.files.Workspace;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Starts another JVM with this one's class path, offline like it. */
public final class JavaProcess {
  private JavaProcess() {}

  public static ProcessBuilder of(
      Workspace workspace, List<String> options, String mainClass, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-Dai.djl.offline=true", "-DOPT_OUT_TRACKING=true", "-Djava.awt.headless=true"));
    command.addAll(options);
    command.add(mainClass);
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    // On a Windows command line the class path would be too long.
    builder
        .environment()
        .put(
            "CLASSPATH",
            Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(part -> new File(part).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator)));
    builder.environment().put(Workspace.VARIABLE, workspace.root().toString());
    builder.environment().putAll(Hub.overrides());
    return builder;
  }
}

package dev.latentlens.app.benchmark;

import java.io.IOException;

/** Times a process from its start to its exit. */
final class Stopwatch {
  private Stopwatch() {}

  static double seconds(ProcessBuilder command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    int code = command.redirectError(ProcessBuilder.Redirect.INHERIT).start().waitFor();
    if (code != 0) {
      throw new IOException(command.command().get(0) + " ended with code " + code);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}

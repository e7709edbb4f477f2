package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.files.Workspace;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this process, in a workspace of the test class's own. */
abstract class Commands {
  @TempDir static Path home;

  record Result(int code, String out, String err) {}

  static Result call(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new Workspace(home),
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Result(code, out.toString(), err.toString());
  }

  static Result succeed(Object... arguments) {
    Result result = call(arguments);
    assertThat(result.code()).as(result.err()).isZero();
    return result;
  }
}

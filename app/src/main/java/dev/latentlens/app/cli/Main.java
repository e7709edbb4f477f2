package dev.latentlens.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.task.BadInputException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. Bad input gives one line and exit code 2; a failure while working gives 1. */
@Command(
    name = "latentlens",
    description = "See what a model has learned. With no command, opens the window.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      OpenCommand.class,
      SnapshotCommand.class,
      InspectCommand.class,
      ConvertCommand.class,
      GenerateCommand.class,
      DownloadCommand.class,
      MethodsCommand.class,
      TrainCommand.class,
      SweepCommand.class,
      ImportCommand.class,
      EncodeCommand.class,
      DecodeCommand.class,
      ReconstructCommand.class,
      AttributesCommand.class,
      FadeCommand.class,
      BlendCommand.class,
      DrawCommand.class,
      ProjectCommand.class,
      NeighboursCommand.class,
      SelectCommand.class,
      CompareCommand.class,
      EvaluateCommand.class,
      RankCommand.class,
      FlowCommand.class,
      RenderCommand.class,
      ActCommand.class,
      ExportCommand.class,
      ReportCommand.class,
      ServeCommand.class,
      ShortcutsCommand.class,
      ReferenceCommand.class,
      BenchmarkCommand.class,
      RetrainExamplesCommand.class
    })
public final class Main {
  private static final int BAD_INPUT = 2;

  private final Workspace workspace;

  private Main(Workspace workspace) {
    this.workspace = workspace;
  }

  public static void main(String[] arguments) {
    // AWT only decodes pictures and measures text here; JavaFX draws.
    System.setProperty("java.awt.headless", "true");
    System.exit(
        run(
            Workspace.standard(),
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            arguments));
  }

  static int run(Workspace workspace, PrintWriter out, PrintWriter err, String... arguments) {
    int code =
        new CommandLine(new Main(workspace))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(
                (problem, unused) -> {
                  String command = problem.getCommandLine().getCommandSpec().qualifiedName();
                  err.println(
                      "latentlens: "
                          + BadInputException.reason(problem)
                          + " (see "
                          + command
                          + " --help)");
                  return BAD_INPUT;
                })
            .execute(arguments.length == 0 ? new String[] {"open"} : arguments);
    out.flush();
    err.flush();
    return code;
  }

  Workspace workspace() {
    return workspace;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Latent Lens " + Manifest.version()};
    }
  }
}

package dev.latentlens.app.cli;

import dev.latentlens.app.examples.Examples;
import dev.latentlens.app.window.Display;
import dev.latentlens.app.window.MainWindow;
import dev.latentlens.app.window.Snapshot;
import dev.latentlens.app.window.Toolkit;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.DataSpec;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import javafx.application.Platform;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "open", description = "Open the window, on a run or on data to train with.")
final class OpenCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "PATH",
      description = "A run folder, data for the wizard, embeddings or a TorchScript file.")
  private String target = "";

  @Override
  int run(Terminal terminal) throws IOException, InterruptedException {
    boolean isPath = !target.isEmpty() && !target.startsWith(Builtins.PREFIX);
    if (isPath && !new File(target).exists()) {
      throw new BadInputException(target + ": no such file or folder");
    }
    List<String> obstacles = Display.obstacles();
    if (obstacles.isEmpty()) {
      Toolkit.start(false);
      CountDownLatch closed = new CountDownLatch(1);
      Toolkit.call(
          () -> {
            Stage stage = new Stage();
            stage.addEventHandler(
                WindowEvent.WINDOW_HIDDEN, event -> Platform.runLater(closed::countDown));
            return MainWindow.open(stage, workspace(), target);
          });
      closed.await();
      return 0;
    }
    obstacles.forEach(terminal::note);
    String shown =
        isPath && (RunFolder.isRun(Path.of(target)) || isCodes(target))
            ? target
            : Examples.install(workspace()).path().toString();
    terminal.note(
        "Drawing the Explore view of "
            + DataSpec.shortName(shown)
            + " to a picture instead. The other commands need no display.");
    Output output = new Output(workspace().root().resolve("explore.png"));
    SnapshotCommand.draw(
        output,
        workspace(),
        new DataSpec(shown),
        Snapshot.Scenery.USUAL,
        Snapshot.ImportedCode.ASK,
        terminal);
    terminal.result(output.file());
    return 0;
  }
}

package dev.latentlens.app.window;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Pages;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Columns;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.ScriptPair;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.viz.picture.Pixels;
import dev.latentlens.viz.scatter.ScatterPlot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.stage.Stage;

/** Draws the real window with no display. */
public final class Snapshot {
  /** A still picture shows no more with more points, and encoding them all can take minutes. */
  private static final int MAX_ITEMS = 100_000;

  private static final int SAMPLE = 30_000;
  private static final int SEARCHED_SAMPLE = 500;

  /** What to do about a run that holds code which the user has not agreed to in the window. */
  public enum ImportedCode {
    RUN,
    ASK
  }

  /**
   * How the window is set up, and what of it is kept.
   *
   * @param basis empty for the one that the run opens on
   * @param colour a column, or empty for the usual one
   * @param page the title of one of the view's pages, or empty for the first
   * @param plot the name of one plot, or empty for the whole window
   */
  public record Scenery(
      View view,
      Look.Theme theme,
      Optional<ScatterModel.Basis> basis,
      int axes,
      String colour,
      OptionalInt step,
      Optional<RunFolder> against,
      String page,
      String plot) {
    public static final Scenery USUAL =
        new Scenery(
            View.EXPLORE,
            Look.Theme.LIGHT,
            Optional.empty(),
            2,
            "",
            OptionalInt.empty(),
            Optional.empty(),
            "",
            "");
  }

  private Snapshot() {}

  public static void write(
      Path file,
      Workspace workspace,
      RunFolder run,
      Scenery scenery,
      ImportedCode code,
      Progress progress)
      throws InterruptedException, IOException {
    int limit = Math.min(limit(run), scenery.against().map(Snapshot::limit).orElse(MAX_ITEMS));
    scenery.step().ifPresent(step -> SavedModel.requirePast(run, step));
    Toolkit.start(true);
    Stage stage = Toolkit.call(Stage::new);
    MainWindow window =
        Toolkit.call(() -> new MainWindow(stage, workspace, Layout.FIRST.in(scenery.theme())));
    Library library = window.library();
    try {
      settle(
          library,
          () -> {
            library.session().limitItems(limit);
            library.other().limitItems(limit);
            if (code == ImportedCode.RUN) {
              library.session().vouchFor(run);
              scenery.against().ifPresent(library.other()::vouchFor);
            }
            library.open(run);
            window.show(scenery.view());
            scenery.against().ifPresent(library::compareWith);
            stage.show();
          });
      settle(library, () -> arrange(window, scenery));
      if (!scenery.page().isEmpty()) {
        settle(library, () -> Pages.turnTo(scenery.page(), stage.getScene().getRoot()));
      }
      Thread.sleep(500); // Points glide, and tabs slide, to their places.
      Toolkit.await(
          () ->
              stage.getScene().getRoot().lookupAll(".scatter-plot").stream()
                      .noneMatch(plot -> ((ScatterPlot) plot).awaitsPictures())
                  && library.background().isIdle());
      Toolkit.call(() -> capture(file, stage, library, scenery.plot(), progress)).write(progress);
    } finally {
      Platform.runLater(
          () -> {
            stage.hide();
            library.close();
          });
    }
  }

  private static int limit(RunFolder run) {
    Manifest manifest = run.manifest();
    boolean searched = run.architecture(manifest) instanceof ScriptPair pair && !pair.hasEncoder();
    return searched ? SEARCHED_SAMPLE : manifest.data().count() > MAX_ITEMS ? SAMPLE : MAX_ITEMS;
  }

  private static void settle(Library library, Runnable change) throws InterruptedException {
    Toolkit.run(change);
    Toolkit.await(library.background()::isIdle);
  }

  private static void arrange(MainWindow window, Scenery scenery) {
    RunSession session = window.library().session();
    if (!session.problem().get().isEmpty()) {
      throw new BadInputException(session.problem().get());
    }
    window.scatter().show(scenery.basis().orElseGet(window.scatter()::basis), scenery.axes());
    if (!scenery.colour().isEmpty()) {
      window
          .scatter()
          .paints()
          .colourBy(new Axis.OfColumn(Columns.named(scenery.colour(), session.columns()).name()));
    }
    session.timeline().travel(scenery.step());
  }

  private static Exports.Writing capture(
      Path file, Stage stage, Library library, String plot, Progress progress) {
    Stream.concat(
            library.notices().messages().stream(), Stream.of(library.session().dataProblem().get()))
        .filter(message -> !message.isEmpty())
        .forEach(progress::warn);
    if (!plot.isEmpty()) {
      return PlotSaver.named(plot, stage.getScene().getRoot()).capture(file);
    }
    Pixels pixels = Pixels.of(stage.getScene().snapshot(null));
    return unused -> PictureWriter.writePng(file, pixels.width(), pixels.height(), pixels.argb());
  }
}

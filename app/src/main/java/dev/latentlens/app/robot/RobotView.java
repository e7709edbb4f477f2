package dev.latentlens.app.robot;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.inspector.Inspector;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.scatter.ScatterPane;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Separator;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The learned states beside the true ones, above the current frame and how the two correlate. */
public final class RobotView extends StackPane {
  public RobotView(
      Library library, ScatterModel learned, Look look, ObservableValue<Boolean> showing) {
    RunSession session = library.session();
    Placeholder noTruth = Parts.named("no-true-states", new Placeholder());
    Placeholder noRecording = Parts.named("no-recording", new Placeholder());
    HBox plots =
        new HBox(
            half("Learned states", new ScatterPane("learned", learned, library, look)),
            new Separator(Orientation.VERTICAL),
            half(
                "True states",
                new StackPane(
                    new ScatterPane(
                        "truth", learned.trueStates(library.background()), library, look),
                    noTruth)));
    VBox frame =
        new VBox(
            new Inspector(library, 104),
            new ActionBar("robot-action", session, library.background()));
    frame.setPrefWidth(100);
    TruthMap correlations =
        new TruthMap(
            library,
            look,
            showing,
            dimension -> learned.paints().colourBy(new Axis.Latent(dimension)));
    correlations.setPrefWidth(100);
    HBox below = new HBox(Parts.growing(frame), Parts.growing(correlations));
    below.setMinHeight(USE_PREF_SIZE);
    VBox page =
        new VBox(
            Parts.growing(plots),
            new Separator(),
            new EpisodeBar("robot-episode", session, showing),
            new Separator(),
            below);
    getChildren().addAll(Parts.styled(page, "robot-page"), noRecording);
    Runnable explain =
        () -> {
          boolean other =
              session.dataset().get().isPresent() && session.replay().recording().get().isEmpty();
          page.setVisible(!other);
          noRecording.say(
              other ? "This run's data is not a robot's recording" : "",
              "Train State representation on an S-RL folder or on the built-in mobile-robot, or open a log folder of srl-zoo's.");
          noTruth.say(
              session.replay().recording().get().isPresent()
                      && session.replay().trueState().isEmpty()
                  ? "This recording has no true states"
                  : "",
              "Colour the learned ones by reward to judge them.");
        };
    Parts.onChange(explain, session.dataset(), session.replay().recording());
    explain.run();
  }

  private static Node half(String title, Node plot) {
    VBox half =
        Parts.growing(
            new VBox(
                Parts.styled(Parts.row(8, Parts.heading(title)), "plot-head"),
                Parts.growing(plot)));
    half.setPrefWidth(100);
    half.setMinSize(0, 0);
    return half;
  }
}

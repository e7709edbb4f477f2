package dev.latentlens.app.explore;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.inspector.Inspector;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import java.util.List;
import javafx.geometry.Orientation;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Lays out the four panes of Explore. */
public final class ExploreView extends StackPane {
  private final SplitPane across;
  private final SplitPane down;

  public ExploreView(Library library, ScatterModel scatter, Look look) {
    RunSession session = library.session();
    Background background = library.background();
    TraversalPane traversals = new TraversalPane(session, background);
    down =
        Parts.named(
            "explore-rows",
            new SplitPane(new ScatterPane(session, scatter, background, look), traversals));
    down.setMinWidth(400);
    down.setOrientation(Orientation.VERTICAL);

    VBox side =
        Parts.styled(
            new VBox(new Inspector(library, 256), Parts.growing(new SliderPanel(session))),
            "side-panel");
    side.setMinWidth(372);
    side.setMaxWidth(640);
    across = Parts.named("explore-columns", new SplitPane(down, side));

    SplitPane.setResizableWithParent(side, false);
    getChildren().add(across);
  }

  /** Returns the panes whose dividers are remembered. */
  public List<SplitPane> splits() {
    return List.of(across, down);
  }
}

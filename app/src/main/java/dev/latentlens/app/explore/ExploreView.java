package dev.latentlens.app.explore;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Pages;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.flows.FlowControls;
import dev.latentlens.app.flows.FlowSliders;
import dev.latentlens.app.flows.SequencePane;
import dev.latentlens.app.inspector.Inspector;
import dev.latentlens.app.robot.ActionBar;
import dev.latentlens.app.robot.EpisodeBar;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.scatter.ScatterPane;
import dev.latentlens.app.selection.SelectionPane;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.Encoder;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Lays out the four panes of Explore. */
public final class ExploreView extends StackPane {
  private static final String SELECTION = "Selection";

  private final SplitPane across;
  private final SplitPane down;

  public ExploreView(
      Library library, ScatterModel scatter, Look look, ObservableValue<Boolean> inFront) {
    RunSession session = library.session();
    FlowControls flows = new FlowControls(session, scatter, library.background());
    PairLink.draw(session, scatter, library.background());
    Pages pages = new Pages(inFront);
    pages
        .add("Traversals", showing -> new TraversalPane(library, showing))
        .add(
            "Sequence",
            flows.available(),
            showing -> new SequencePane(flows, library.background(), showing))
        .add(
            "True factors",
            Bindings.createBooleanBinding(
                () ->
                    session.dataset().get().flatMap(Dataset::trueFactors).isPresent()
                        && session.modelAs(Encoder.class).isPresent(),
                session.dataset(),
                session.model()),
            showing -> new FactorPane(library, scatter, showing))
        .add("Neighbours", showing -> new NeighbourPane(library, showing))
        .add(SELECTION, showing -> new SelectionPane(library, showing, scatter.paints()))
        .add("Path", showing -> new PathPane(library, scatter.path(), showing));
    Parts.watch(
        flows.available(),
        has -> {
          if (has) {
            pages.show("Sequence");
          }
        });
    Parts.onChange(() -> pages.show(SELECTION), session.selection().choices());
    VBox lower =
        new VBox(
            Parts.styled(
                Parts.row(10, pages.buttons(), Parts.spacer(), new SearchField(session)),
                "section-head",
                "pages-head"),
            Parts.growing(pages));
    lower.setMinHeight(40);
    down =
        Parts.named(
            "explore-rows",
            new SplitPane(
                new VBox(
                    Parts.growing(
                        new ScatterPane("scatter", scatter, library, look, new TimeBar(session))),
                    new EpisodeBar("episode", session, inFront)),
                lower));
    down.setMinWidth(400);
    down.setOrientation(Orientation.VERTICAL);
    VBox side =
        Parts.styled(
            new VBox(
                new Inspector(library, 256),
                new ActionBar("action", session, library.background()),
                new FlowSliders(flows),
                Parts.growing(new SliderPanel(session, library.background()))),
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

  public void startSearch() {
    lookup("#search").requestFocus();
  }
}

package dev.latentlens.app.scatter;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.MissingSpace;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.viz.scatter.Enclosure;
import dev.latentlens.viz.scatter.ScatterPlot;
import dev.latentlens.viz.scatter.Stroke;
import dev.latentlens.viz.style.Merge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The scatter plot with its controls, tools, legend and hover card. */
public final class ScatterPane extends VBox {
  private final RunSession session;
  private final ScatterModel model;
  private final ScatterPlot plot;
  private final Label coverage;
  private final List<AxisChooser> choosers = new ArrayList<>();
  private final Button reseed;
  private Optional<Frame> drawn = Optional.empty();

  /**
   * Builds the pane. {@code name} is the plot's id, and starts those of its parts if it is not
   * "scatter".
   */
  public ScatterPane(String name, ScatterModel model, Library library, Look look, Node... footer) {
    this.model = model;
    session = model.session;
    ItemPeek peek = listener(library.background().lane("hover"));
    plot = Parts.named(name, new ScatterPlot(look.plots(), peek));
    plot.setHoverCard(peek.card());
    coverage =
        Parts.named(name.equals("scatter") ? "coverage" : name + "-coverage", Parts.muted(""));
    reseed =
        Parts.named(
            "reseed",
            Parts.styled(
                Parts.button(Icon.SHUFFLE, "Another seed", model::reseed), "flat", "small"));
    VBox saved = new VBox(Parts.growing(plot), new ColourBar(session, model.paints()));
    VBox tools = tools(new PlotSaver(name, saved, library.exports()));
    HBox body = new HBox(Parts.growing(saved), tools);
    HBox footnote =
        Parts.styled(
            Parts.row(
                10,
                coverage,
                new ActivityBar(session.encoding(), session::cancelEncoding),
                new ActivityBar(session.errors().activity(), session.errors()::cancel),
                Parts.spacer()),
            "footnote");
    footnote.getChildren().addAll(footer);
    getChildren()
        .addAll(toolbar(), Parts.growing(new StackPane(body, new MissingSpace(session))), footnote);
    Parts.onChange(this::drawEpisode, session.replay().episode(), session.replay().pathShown());
    Parts.onChange(this::draw, model.frame, model.paints().painted());
    Parts.onChange(
        this::showChoices,
        model.axes,
        model.basis,
        model.dimensionCount,
        model.frame,
        session.notebook().notes());
    Parts.watch(
        model.marks.placed,
        marks -> {
          plot.setMarker(marks.marker());
          plot.setSelection(marks.item());
          plot.setStrokes("codes", marks.strokes());
        });
    showChoices();
    draw();
  }

  private ItemPeek listener(Lane lane) {
    return new ItemPeek(session, lane) {
      @Override
      protected Optional<Space> drawn() {
        return drawn.map(Frame::space);
      }

      @Override
      protected int rowOf(int point) {
        return point;
      }

      @Override
      public void markerDragged(double x, double y) {
        model.marks.moveMarker(x, y);
      }

      @Override
      public void enclosed(Enclosure enclosure, Merge merge) {
        drawn.ifPresent(
            frame ->
                session
                    .selection()
                    .enclose(frame.space(), () -> enclosure.points(frame.axes()), merge));
      }
    };
  }

  private Node toolbar() {
    Node bases =
        Parts.segments(
            model.basis, List.of(ScatterModel.Basis.values()), ScatterModel.Basis::title);
    Parts.show(bases, !model.ofTruth);
    FlowPane toolbar =
        Parts.styled(
            new FlowPane(
                8,
                4,
                Parts.segments(model.dimensionCount, List.of(2, 3), count -> count + "-D"),
                bases),
            "toolbar");
    for (String name : List.of("X", "Y", "Z")) {
      int position = choosers.size();
      choosers.add(new AxisChooser(name, session, axis -> model.choose(position, axis)));
    }
    toolbar.getChildren().add(Parts.row(8, choosers.toArray(Node[]::new)));
    toolbar
        .getChildren()
        .addAll(
            reseed,
            Parts.named("map-progress", new ActivityBar(model.lane.activity(), model::cancel)));
    toolbar.disableProperty().bind(model.frame.map(Optional::isEmpty));
    return toolbar;
  }

  private VBox tools(Node saver) {
    VBox tools = Parts.styled(new VBox(2), "plot-tools");
    ToggleGroup group = new ToggleGroup();
    for (ScatterPlot.Tool tool : ScatterPlot.Tool.values()) {
      ToggleButton button =
          switch (tool) {
            case MOVE -> Parts.toggle(Icon.HAND, "Drag to pan or orbit");
            case LASSO ->
                Parts.toggle(Icon.LASSO, "Lasso. Shift adds to the selection, Ctrl narrows it");
            case BOX -> Parts.toggle(Icon.BOX, "Box. Shift adds to the selection, Ctrl narrows it");
          };
      button.setId("tool-" + tool.name().toLowerCase(Locale.ROOT));
      button.setToggleGroup(group);
      button.setSelected(tool == ScatterPlot.Tool.MOVE);
      button.setOnAction(
          event -> {
            button.setSelected(true);
            plot.setTool(tool);
          });
      tools.getChildren().add(button);
    }
    ToggleButton pictures =
        Parts.named("tool-pictures", Parts.toggle(Icon.PICTURE, "Show pictures among the points"));
    pictures.setSelected(true);
    Parts.watch(pictures.selectedProperty(), plot::setPicturesShown);
    tools
        .getChildren()
        .addAll(
            new Separator(),
            pictures,
            Parts.tool(Icon.FIT, "Show everything (Home)", plot::resetView),
            saver);
    return tools;
  }

  /** Places and colours arrive apart. The old picture stays until both are of the same space. */
  private void draw() {
    Optional<Frame> now = model.frame.get();
    Optional<Paints.Painted> painted = model.paints().painted().get();
    if (now.isPresent() && !painted.map(Paints.Painted::space).equals(now.map(Frame::space))) {
      return;
    }
    if (!drawn.map(Frame::subject).equals(now.map(Frame::subject))) {
      plot.resetView();
    }
    drawn = now;
    plot.setPicturesAtAnyZoom(model.isOfPhotographs());
    plot.show(
        now.map(Frame::axes).orElse(List.of()),
        now.flatMap(frame -> painted).map(Paints.Painted::colours).orElse(new int[0]),
        true);
    drawEpisode();
    // The bar of the encoding takes the room that the step would.
    coverage.setText(
        now.map(
                shown ->
                    shown.space().coverage()
                        + (shown.space().step() > 0 && session.encoding().get().text().isEmpty()
                            ? " at step " + Phrases.number(shown.space().step())
                            : "")
                        + (shown.remark().isEmpty() ? "" : ", " + shown.remark()))
            .orElse(""));
  }

  private void drawEpisode() {
    plot.setStrokes(
        "episode",
        drawn
            .map(frame -> session.replay().path(frame.space().codes()))
            .map(
                rows ->
                    new Stroke(
                        Stroke.Kind.TRAIL, Arrays.stream(rows).mapToObj(plot::placeOf).toList()))
            .stream()
            .toList());
  }

  private void showChoices() {
    List<Axis> choices = ScatterModel.choices(session);
    List<Axis> axes = model.frame.get().isEmpty() ? List.of() : model.axes.get();
    boolean mapped = model.basis.get().map().isPresent();
    for (int i = 0; i < choosers.size(); i++) {
      choosers.get(i).show(choices, i < axes.size() ? axes.get(i) : null);
      Parts.show(choosers.get(i), !mapped && i < model.dimensionCount.get());
    }
    Parts.show(reseed, mapped);
  }
}

package dev.latentlens.app.explore;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.MissingSpace;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.viz.picture.PictureView;
import dev.latentlens.viz.scatter.Colouring;
import dev.latentlens.viz.scatter.Legend;
import dev.latentlens.viz.scatter.ScatterPlot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The scatter plot with its controls, legend and hover card. */
final class ScatterPane extends VBox implements ScatterPlot.Listener {
  private final RunSession session;
  private final ScatterModel model;
  private final ScatterPlot plot;
  private final Legend legend = new Legend();
  private final Label coverage = Parts.named("coverage", Parts.muted(""));
  private final List<AxisChooser> choosers = new ArrayList<>();
  private final AxisChooser colour;
  private final PictureView hoverPicture = Parts.named("hover-picture", new PictureView(96));
  private final Label hoverText = new Label();
  private final Lane hovering;

  ScatterPane(RunSession session, ScatterModel model, Background background, Look look) {
    this.session = session;
    this.model = model;
    hovering = background.lane("hover");
    plot = Parts.named("scatter", new ScatterPlot(look.plots(), this));
    hoverText.setMaxWidth(96);
    hoverText.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    plot.setHoverCard(Parts.styled(new VBox(4, hoverPicture, hoverText), "hover-card"));
    for (String name : List.of("X", "Y", "Z")) {
      int position = choosers.size();
      choosers.add(new AxisChooser(name, session, axis -> model.choose(position, axis)));
    }
    colour = new AxisChooser("Colour", session, model.colour::set);
    HBox toolbar =
        Parts.styled(
            Parts.row(
                8,
                Parts.segments(model.dimensionCount, List.of(2, 3), count -> count + "-D"),
                Parts.segments(
                    model.basis,
                    List.of(ScatterModel.Basis.values()),
                    basis -> basis == ScatterModel.Basis.PCA ? "PCA" : "Latent")),
            "toolbar");
    toolbar.getChildren().addAll(choosers);
    toolbar.getChildren().add(Parts.spacer());
    toolbar.getChildren().add(Parts.tool(Icon.FIT, "Show everything (Home)", plot::resetView));
    toolbar.disableProperty().bind(model.plot.map(Optional::isEmpty));
    Parts.rigid(colour).disableProperty().bind(toolbar.disableProperty());
    legend.setPrefWrapLength(100);
    Label hint = Parts.muted("");
    Parts.watch(session.encoding(), activity -> Parts.show(hint, activity.text().isEmpty()));
    hint.textProperty()
        .bind(
            model.dimensionCount.map(
                count ->
                    count == 2
                        ? "Click a point · drag the ring · scroll to zoom"
                        : "Click a point · drag to orbit · Shift-drag to pan"));
    getChildren()
        .addAll(
            toolbar,
            Parts.growing(new StackPane(plot, new MissingSpace(session))),
            Parts.styled(Parts.row(10, colour, Parts.growing(legend)), "toolbar"),
            Parts.styled(
                Parts.row(
                    10,
                    coverage,
                    new ActivityBar(session.encoding(), session::cancelEncoding),
                    Parts.spacer(),
                    hint),
                "footnote"));

    model.plot.addListener((property, before, now) -> draw(before, now));
    Parts.onChange(
        this::showChoices,
        model.axes,
        model.colour,
        model.dimensionCount,
        model.plot,
        session.notes());
    Parts.onChange(this::placeMarks, session.focus().code(), session.focus().item());
    showChoices();
  }

  private void draw(Optional<ScatterModel.Plot> before, Optional<ScatterModel.Plot> now) {
    Colouring colouring = now.map(ScatterModel.Plot::colouring).orElse(Colouring.plain(0));
    if (!before.map(ScatterModel.Plot::shown).equals(now.map(ScatterModel.Plot::shown))) {
      plot.resetView();
    }
    plot.show(now.map(ScatterModel.Plot::axes).orElse(List.of()), colouring.colours(), true);
    legend.show(colouring);
    coverage.setText(
        now.map(
                shown ->
                    shown.space().coverage()
                        + (shown.space().step() > 0
                            ? " at step " + Phrases.number(shown.space().step())
                            : ""))
            .orElse(""));
    placeMarks();
  }

  private void showChoices() {
    List<Axis> choices = model.choices();
    List<Axis> axes = model.plot.get().isEmpty() ? List.of() : model.axes.get();
    for (int i = 0; i < choosers.size(); i++) {
      choosers.get(i).show(choices, i < axes.size() ? axes.get(i) : null);
      Parts.show(choosers.get(i), i < model.dimensionCount.get());
    }
    colour.show(
        Stream.concat(
                Stream.of(new Axis.None()),
                choices.stream()
                    .sorted(Comparator.comparing(axis -> !(axis instanceof Axis.OfColumn))))
            .toList(),
        axes.isEmpty() ? null : model.colour.get());
  }

  private void placeMarks() {
    Optional<Focus.Item> item = session.focus().item().get();
    model
        .plot
        .get()
        .ifPresent(
            shown -> {
              plot.setMarker(
                  shown.place(
                      session.focus().code().get(), item.map(Focus.Item::index).orElse(-1)));
              plot.setSelection(
                  item.map(selected -> shown.place(selected.code(), selected.index()))
                      .orElse(new double[0]));
            });
  }

  @Override
  public void hovered(int point) {
    model
        .plot
        .get()
        .filter(shown -> point != ScatterPlot.NONE)
        .map(ScatterModel.Plot::space)
        .ifPresent(
            space -> {
              int item = space.codes().items()[point];
              hovering.follow(
                  job -> Pictures.pixels(space.dataset().picture(item)),
                  pixels -> {
                    hoverPicture.show(pixels);
                    Parts.show(hoverPicture, session.medium() != Dataset.Medium.NONE);
                    hoverText.setText(space.dataset().nameOf(item));
                  });
            });
  }

  @Override
  public void picked(int point) {
    model
        .plot
        .get()
        .ifPresent(shown -> session.focus().select(shown.space().codes().items()[point]));
  }

  @Override
  public void markerDragged(double x, double y) {
    model.moveMarker(x, y);
  }
}

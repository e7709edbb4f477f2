package dev.latentlens.app.scatter;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.viz.scatter.Colouring;
import dev.latentlens.viz.scatter.Legend;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.layout.HBox;

/** The choice of what the colours stand for, and the legend that selects by them. */
public final class ColourBar extends HBox {
  public ColourBar(RunSession session, Paints paints) {
    super(10);
    setAlignment(Pos.CENTER_LEFT);
    getStyleClass().add("toolbar");
    AxisChooser chooser = Parts.rigid(new AxisChooser("Colour", session, paints.colour::set));
    Legend legend = new Legend(paints::brush);
    legend.setPrefWrapLength(100);
    getChildren().addAll(chooser, Parts.growing(legend));
    disableProperty().bind(paints.painted().map(Optional::isEmpty));
    Runnable offer =
        () ->
            chooser.show(
                Stream.concat(
                        Stream.of(new Axis.None()),
                        ScatterModel.choices(session).stream()
                            .sorted(Comparator.comparing(axis -> !(axis instanceof Axis.OfColumn))))
                    .toList(),
                paints.painted().get().isEmpty() ? null : paints.colour.get());
    Parts.onChange(offer, paints.colour, paints.painted(), session.notebook().notes());
    offer.run();
    Parts.watch(
        paints.painted().map(now -> now.map(Paints.Painted::key)),
        key -> legend.show(key.orElse(Colouring.plain(0))));
  }
}

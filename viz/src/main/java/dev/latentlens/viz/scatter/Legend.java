package dev.latentlens.viz.scatter;

import dev.latentlens.viz.slider.Histogram;
import dev.latentlens.viz.style.Merge;
import dev.latentlens.viz.style.Palette;
import dev.latentlens.viz.style.PlotTheme;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.CycleMethod;
import javafx.scene.paint.LinearGradient;
import javafx.scene.paint.Stop;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Rectangle;

/**
 * The key to a {@link Colouring}: swatches to click for classes, a histogram to brush for numbers.
 */
public final class Legend extends FlowPane {
  private final Histogram.Listener listener;

  /** Makes a legend that reports a class as a range of one value, and the missing ones as NaN. */
  public Legend(Histogram.Listener listener) {
    super(6, 2);
    this.listener = listener;
    getStyleClass().add("legend");
    setAlignment(Pos.CENTER_LEFT);
  }

  public void show(Colouring colouring) {
    getChildren().clear();
    List<String> classes = colouring.classes();
    if (classes.size() > Colouring.MOST_SWATCHES) {
      ramp(classes.get(0), classes.get(classes.size() - 1), colouring);
      getChildren().add(label(String.format(Locale.ROOT, "%,d values, in order", classes.size())));
    } else if (!Double.isNaN(colouring.low())) {
      double range = colouring.high() - colouring.low();
      ramp(format(colouring.low(), range), format(colouring.high(), range), colouring);
    } else {
      for (int i = 0; i < classes.size(); i++) {
        swatch(classes.get(i), Palette.category(i, classes.size()), i);
      }
    }
    if (colouring.hasMissing()) {
      swatch("missing", Palette.MISSING, Double.NaN);
    }
  }

  private void swatch(String name, int colour, double value) {
    Button swatch = new Button(name, new Circle(4.5, PlotTheme.paint(colour)));
    swatch.setMnemonicParsing(false);
    swatch.setMaxWidth(160);
    swatch.getStyleClass().add("swatch");
    swatch.setAccessibleText("Select " + name);
    swatch.setOnAction(event -> listener.brushed(value, value, Merge.REPLACE));
    // A button does not fire while a modifier is down.
    swatch.setOnMouseClicked(
        event -> {
          if (Merge.of(event) != Merge.REPLACE) {
            listener.brushed(value, value, Merge.of(event));
          }
        });
    getChildren().add(swatch);
  }

  private void ramp(String low, String high, Colouring colouring) {
    List<Stop> stops =
        IntStream.rangeClosed(0, 8)
            .mapToObj(i -> new Stop(i / 8.0, PlotTheme.paint(Palette.sequential(i / 8.0))))
            .toList();
    LinearGradient gradient = new LinearGradient(0, 0, 1, 0, true, CycleMethod.NO_CYCLE, stops);
    Histogram histogram = new Histogram();
    histogram.setPrefSize(170, 20);
    histogram.setFill(gradient);
    histogram.show(colouring.low(), colouring.high(), colouring.histogram());
    histogram.setOnBrush(listener);
    getChildren()
        .addAll(label(low), new VBox(1, histogram, new Rectangle(170, 4, gradient)), label(high));
  }

  private static Label label(String text) {
    Label label = new Label(text);
    label.setMaxWidth(160);
    return label;
  }

  private static String format(double value, double range) {
    return new BigDecimal(
            Math.abs(value) < 1e-3 * range ? 0 : value,
            new MathContext(Math.abs(value) < 1 ? 2 : 4))
        .stripTrailingZeros()
        .toPlainString()
        .replace('-', '−');
  }
}

package dev.latentlens.viz.scatter;

import dev.latentlens.viz.style.Palette;
import dev.latentlens.viz.style.PlotTheme;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.paint.CycleMethod;
import javafx.scene.paint.LinearGradient;
import javafx.scene.paint.Stop;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;

/** The key to a {@link Colouring}: swatches for classes, a ramp for numbers. */
public final class Legend extends FlowPane {
  private static final int MAX_CLASSES = 12;

  public Legend() {
    super(10, 2);
    getStyleClass().add("legend");
    setAlignment(Pos.CENTER_LEFT);
  }

  public void show(Colouring colouring) {
    getChildren().clear();

    List<String> classes = colouring.classes();
    if (classes.size() > MAX_CLASSES) {
      ramp(classes.get(0), classes.get(classes.size() - 1));
      getChildren()
          .add(label(String.format(Locale.ROOT, "%,d values, in order", classes.size()), null));
    } else if (!Double.isNaN(colouring.low())) {
      ramp(format(colouring.low()), format(colouring.high()));
    } else {
      for (int i = 0; i < classes.size(); i++) {
        swatch(classes.get(i), Palette.category(i, classes.size()));
      }
    }
    if (colouring.hasMissing()) {
      swatch("missing", Palette.MISSING);
    }
  }

  private void swatch(String name, int colour) {
    getChildren().add(label(name, new Circle(4.5, PlotTheme.paint(colour))));
  }

  private void ramp(String low, String high) {
    List<Stop> stops =
        IntStream.rangeClosed(0, 8)
            .mapToObj(i -> new Stop(i / 8.0, PlotTheme.paint(Palette.sequential(i / 8.0))))
            .toList();
    Rectangle bar =
        new Rectangle(110, 9, new LinearGradient(0, 0, 1, 0, true, CycleMethod.NO_CYCLE, stops));
    bar.setArcWidth(6);
    bar.setArcHeight(6);
    getChildren().addAll(label(low, null), bar, label(high, null));
  }

  private static Label label(String text, @Nullable Node graphic) {
    Label label = new Label(text, graphic);
    label.setMaxWidth(160);
    return label;
  }

  private static String format(double value) {
    return new BigDecimal(value, new MathContext(4))
        .stripTrailingZeros()
        .toPlainString()
        .replace('-', '−');
  }
}

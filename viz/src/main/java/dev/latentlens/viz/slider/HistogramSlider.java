package dev.latentlens.viz.slider;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javafx.scene.control.Slider;
import javafx.scene.layout.Region;
import javafx.scene.shape.Polygon;

/** A slider over a histogram of the same range. */
public final class HistogramSlider extends Region {
  private static final double THUMB = 14;

  private final Slider slider = new Slider();
  private final Polygon bars = new Polygon();
  private int[] counts = new int[0];

  public HistogramSlider() {
    getStyleClass().add("histogram-slider");
    bars.getStyleClass().add("histogram");
    bars.setManaged(false);
    getChildren().addAll(bars, slider);
    setMinSize(80, 36);
    setPrefSize(150, 36);
  }

  public Slider slider() {
    return slider;
  }

  /** Sets the range, and the counts of equal bins across it. */
  public void show(double from, double to, int[] histogram) {
    slider.setMin(from);
    slider.setMax(to);
    slider.setBlockIncrement((to - from) / 40);
    counts = histogram;
    requestLayout();
  }

  @Override
  protected void layoutChildren() {
    double base = getHeight() - THUMB / 2 - 3;
    double height = slider.prefHeight(-1);
    slider.resizeRelocate(0, base + 1 - height / 2, getWidth(), height);
    double tallest = Math.max(1, Arrays.stream(counts).max().orElse(1));
    double bin = (getWidth() - THUMB) / Math.max(1, counts.length);
    List<Double> outline = new ArrayList<>(List.of(THUMB / 2, base));
    for (int i = 0; i < counts.length; i++) {
      double top = base - (base - 2) * counts[i] / tallest;
      outline.addAll(List.of(THUMB / 2 + i * bin, top, THUMB / 2 + (i + 1) * bin, top));
    }
    outline.addAll(List.of(getWidth() - THUMB / 2, base));
    if (!outline.equals(bars.getPoints())) {
      bars.getPoints().setAll(outline);
    }
  }
}

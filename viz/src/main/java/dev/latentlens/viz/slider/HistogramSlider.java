package dev.latentlens.viz.slider;

import javafx.scene.control.Slider;
import javafx.scene.layout.Region;

/** A slider under a histogram of the same range. */
public final class HistogramSlider extends Region {
  private static final double THUMB = 14;

  private final Slider slider = new Slider();
  private final Histogram histogram = new Histogram();

  public HistogramSlider() {
    getStyleClass().add("histogram-slider");
    getChildren().addAll(histogram, slider);
    setMinSize(80, 36);
    setPrefSize(150, 36);
  }

  public Slider slider() {
    return slider;
  }

  public Histogram histogram() {
    return histogram;
  }

  /** Sets the range, and the counts of equal bins across it. */
  public void show(double from, double to, int[] counts) {
    slider.setMin(from);
    slider.setMax(to);
    slider.setBlockIncrement((to - from) / 40);
    histogram.show(from, to, counts);
  }

  @Override
  protected void layoutChildren() {
    double base = getHeight() - THUMB / 2 - 3;
    double height = slider.prefHeight(-1);
    slider.resizeRelocate(0, base + 1 - height / 2, getWidth(), height);
    histogram.resizeRelocate(THUMB / 2, 0, getWidth() - THUMB, base);
  }
}

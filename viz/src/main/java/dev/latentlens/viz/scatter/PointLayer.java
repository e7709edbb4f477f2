package dev.latentlens.viz.scatter;

import dev.latentlens.viz.style.PlotTheme;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javafx.animation.Interpolator;
import javafx.animation.KeyFrame;
import javafx.animation.KeyValue;
import javafx.animation.Timeline;
import javafx.beans.InvalidationListener;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.beans.value.WeakChangeListener;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.scene.transform.Transform;
import javafx.util.Duration;

/** The axes and the points. However often it is changed, it is drawn at most once a frame. */
final class PointLayer extends Region {
  private static final int MAX_ANIMATED = 100_000;

  private final ObservableValue<PlotTheme> theme;

  /** The theme outlives the plots of a matrix, and holds this only weakly. */
  private final ChangeListener<PlotTheme> restyle = (property, before, now) -> redraw();

  private final Runnable afterDrawing;
  private final Canvas frame = new Canvas();
  private final ImageView image = new ImageView();
  private final DoubleProperty arrival = new SimpleDoubleProperty(1);
  private final Timeline glide =
      new Timeline(
          new KeyFrame(Duration.ZERO, new KeyValue(arrival, 0)),
          new KeyFrame(Duration.millis(450), new KeyValue(arrival, 1, Interpolator.EASE_BOTH)));
  private List<PlotAxis> axes = List.of();
  private List<float[]> departures = List.of();
  private int[] colours = new int[0];
  private Camera camera = Camera.HOME;
  private PointRaster raster = new PointRaster(1, 1);
  private PixelBuffer<IntBuffer> buffer = bufferOf(raster);
  private final boolean bare;
  private double scale = 1;
  private int detail = 1;
  private boolean stale;

  PointLayer(ObservableValue<PlotTheme> theme, boolean bare, Runnable afterDrawing) {
    this.bare = bare;
    this.theme = theme;
    this.afterDrawing = afterDrawing;
    setManaged(false); // A redraw then lays out nothing else in the window.
    getChildren().addAll(frame, image);
    InvalidationListener redraw = unused -> redraw();
    widthProperty().addListener(redraw);
    heightProperty().addListener(redraw);
    arrival.addListener((property, before, now) -> redraw());
    theme.addListener(new WeakChangeListener<>(restyle));
  }

  void show(List<PlotAxis> next, int[] nextColours, boolean animate) {
    if (next.equals(axes)) {
      colours = nextColours;
      redraw();
      return;
    }
    boolean gliding =
        animate
            && next.size() == axes.size()
            && nextColours.length == colours.length
            && colours.length <= MAX_ANIMATED;
    departures = gliding ? coordinates() : List.of();
    axes = next;
    colours = nextColours;
    glide.stop();
    arrival.set(gliding ? 0 : 1);
    if (gliding) {
      glide.playFromStart();
    }
    redraw();
  }

  List<PlotAxis> axes() {
    return axes;
  }

  int colourOf(int point) {
    return colours[point];
  }

  int visible() {
    return raster.visible();
  }

  /** Returns points of full colour from all over the plot, one to a square of this side. */
  int[] foremost(double side) {
    return Arrays.stream(raster.foremost((int) (side * scale)))
        .filter(point -> point < colours.length)
        .toArray();
  }

  boolean isGliding() {
    return arrival.get() < 1;
  }

  /** Draws with so many times as many pixels each way. */
  void setDetail(int times) {
    detail = times;
    redraw();
    layout();
  }

  Camera camera() {
    return camera;
  }

  void look(Camera next) {
    camera = next;
    redraw();
  }

  boolean isSolid() {
    return axes.size() == 3;
  }

  Optional<Projection> projection() {
    return axes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            camera.onto(
                bare
                    ? new Rectangle2D(
                        1, 1, Math.max(1, getWidth() - 2), Math.max(1, getHeight() - 2))
                    : AxesPainter.plotArea(getWidth(), getHeight(), axes),
                isSolid()));
  }

  int pick(double x, double y, double reach) {
    int point =
        projection()
            .map(Projection::area)
            .filter(area -> area.contains(x, y))
            .map(
                area ->
                    raster.pick(
                        (int) ((x - area.getMinX()) * scale),
                        (int) ((y - area.getMinY()) * scale),
                        (int) (reach * scale)))
            .orElse(PointRaster.NONE);
    return point < colours.length ? point : PointRaster.NONE; // The raster may be a frame behind.
  }

  private void redraw() {
    stale = true;
    requestLayout();
  }

  private List<float[]> coordinates() {
    List<float[]> arrivals = axes.stream().map(PlotAxis::unit).toList();
    if (arrival.get() >= 1 || departures.isEmpty()) {
      return arrivals;
    }
    float share = (float) arrival.get();
    List<float[]> between = new ArrayList<>();
    for (int axis = 0; axis < arrivals.size(); axis++) {
      float[] values = departures.get(axis).clone();
      float[] targets = arrivals.get(axis);
      for (int i = 0; i < values.length; i++) {
        values[i] += share * (targets[i] - values[i]);
      }
      between.add(values);
    }
    return between;
  }

  @Override
  protected void layoutChildren() {
    if (!stale) {
      return;
    }
    stale = false;
    frame.setWidth(detail * getWidth());
    frame.setHeight(detail * getHeight());
    frame.getTransforms().setAll(List.of(Transform.scale(1.0 / detail, 1.0 / detail)));
    frame.getGraphicsContext2D().setTransform(detail, 0, 0, detail, 0, 0);
    frame.getGraphicsContext2D().clearRect(0, 0, getWidth(), getHeight());
    image.setVisible(!axes.isEmpty());
    projection().ifPresent(this::draw);
    afterDrawing.run();
  }

  private void draw(Projection projection) {
    AxesPainter painter =
        new AxesPainter(frame.getGraphicsContext2D(), theme.getValue(), axes, projection);
    if (bare) {
      painter.paintOutline();
    } else {
      painter.paint();
    }
    Rectangle2D area = projection.area();
    scale =
        getScene() == null || getScene().getWindow() == null
            ? detail
            : Math.max(detail, getScene().getWindow().getRenderScaleX());
    int width = (int) Math.ceil(area.getWidth() * scale);
    int height = (int) Math.ceil(area.getHeight() * scale);
    if (image.getImage() == null || raster.width() != width || raster.height() != height) {
      raster = new PointRaster(width, height);
      buffer = bufferOf(raster);
      image.setImage(new WritableImage(buffer));
    }
    image.relocate(area.getMinX(), area.getMinY());
    image.setFitWidth(width / scale);
    image.setFitHeight(height / scale);
    buffer.updateBuffer(
        unused -> {
          raster.draw(coordinates(), colours, projection, scale);
          return null;
        });
  }

  private static PixelBuffer<IntBuffer> bufferOf(PointRaster raster) {
    return new PixelBuffer<>(
        raster.width(),
        raster.height(),
        IntBuffer.wrap(raster.pixels()),
        PixelFormat.getIntArgbPreInstance());
  }
}

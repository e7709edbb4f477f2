package dev.latentlens.viz.picture;

import dev.latentlens.viz.style.Merge;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Rectangle;

/**
 * An image of any size that can be zoomed, clicked and boxed. Maps that share a viewport move
 * together.
 */
public final class RasterMap extends Region {
  private static final double MOST_PIXEL_SIZE = 48;
  private static final double ZOOM_STEP = 1.3;

  /**
   * The part in sight: how far it is enlarged, and its middle as shares of the width and height.
   */
  public record Viewport(double zoom, double x, double y) {
    public static final Viewport WHOLE = new Viewport(1, 0.5, 0.5);

    public Viewport {
      x = Math.max(0.5 / zoom, Math.min(1 - 0.5 / zoom, x));
      y = Math.max(0.5 / zoom, Math.min(1 - 0.5 / zoom, y));
    }
  }

  /** A pixel, counted from the top left. */
  public record Place(int row, int column) {}

  /** Hears what the user does. */
  public interface Listener {
    void picked(Place place);

    /** Tells of a box from its top left to its bottom right pixel, both inside it. */
    default void boxed(Place from, Place to, Merge merge) {}
  }

  private final ObjectProperty<Viewport> viewport;
  private final Listener listener;
  private final ImageView view = new ImageView();
  private final Group rings = new Group();
  private final Rectangle box = new Rectangle();
  private int rows = 1;
  private int columns = 1;
  private IntBinaryOperator colours = (row, column) -> 0;
  private List<Place> marks = List.of();
  private Point2D pressed = Point2D.ZERO;
  private Viewport held = Viewport.WHOLE;
  private boolean stale;

  public RasterMap(ObjectProperty<Viewport> viewport, Listener listener) {
    this.viewport = viewport;
    this.listener = listener;
    getStyleClass().add("raster-map");
    box.getStyleClass().add("brush");
    box.setVisible(false);
    getChildren().addAll(view, rings, box);
    getChildren().forEach(child -> child.setManaged(false));
    setMinSize(0, 0);
    setFocusTraversable(true);
    setPickOnBounds(true);
    viewport.addListener((property, before, now) -> repaint());
    setOnScroll(
        event -> {
          zoom(Math.pow(ZOOM_STEP, Math.signum(event.getDeltaY())), event.getX(), event.getY());
          event.consume();
        });
    setOnMousePressed(
        event -> {
          requestFocus();
          pressed = new Point2D(event.getX(), event.getY());
          held = viewport.get();
        });
    setOnMouseDragged(this::drag);
    setOnMouseReleased(this::release);
    setOnKeyPressed(this::type);
  }

  /**
   * Shows an image whose ARGB colours are asked for by row and column, only where they are in
   * sight.
   */
  public void show(int height, int width, IntBinaryOperator argb) {
    rows = height;
    columns = width;
    colours = argb;
    repaint();
  }

  /** Rings some pixels. The arrows move on from the last. */
  public void mark(List<Place> places) {
    marks = places;
    placeRings();
  }

  /** Returns the middle of a pixel, in this node's coordinates. */
  public Point2D locate(Place place) {
    return new Point2D(
        getWidth() / 2 + (place.column + 0.5 - viewport.get().x * columns) * scale(),
        getHeight() / 2 + (place.row + 0.5 - viewport.get().y * rows) * scale());
  }

  private double scale() {
    return viewport.get().zoom * Math.max(1e-6, Math.min(getWidth() / columns, getHeight() / rows));
  }

  private Place placeAt(double x, double y) {
    return new Place(
        (int) Math.floor((y - getHeight() / 2) / scale() + viewport.get().y * rows),
        (int) Math.floor((x - getWidth() / 2) / scale() + viewport.get().x * columns));
  }

  private boolean holds(Place place) {
    return place.row >= 0 && place.row < rows && place.column >= 0 && place.column < columns;
  }

  private void zoom(double factor, double x, double y) {
    Viewport now = viewport.get();
    double zoom = Math.max(1, now.zoom * Math.min(factor, Math.max(1, MOST_PIXEL_SIZE / scale())));
    double shift = (1 - now.zoom / zoom) / scale();
    viewport.set(
        new Viewport(
            zoom,
            now.x + (x - getWidth() / 2) * shift / columns,
            now.y + (y - getHeight() / 2) * shift / rows));
  }

  private void drag(MouseEvent event) {
    double across = event.getX() - pressed.getX();
    double down = event.getY() - pressed.getY();
    if (event.getButton() != MouseButton.PRIMARY) {
      viewport.set(
          new Viewport(
              held.zoom, held.x - across / scale() / columns, held.y - down / scale() / rows));
    } else if (box.isVisible() || Math.hypot(across, down) > 3) {
      box.setVisible(true);
      box.setX(pressed.getX() + Math.min(0, across));
      box.setY(pressed.getY() + Math.min(0, down));
      box.setWidth(Math.abs(across));
      box.setHeight(Math.abs(down));
    }
  }

  private void release(MouseEvent event) {
    Place place = placeAt(event.getX(), event.getY());
    if (box.isVisible()) {
      box.setVisible(false);
      listener.boxed(
          placeAt(box.getX(), box.getY()),
          placeAt(box.getX() + box.getWidth(), box.getY() + box.getHeight()),
          Merge.of(event));
    } else if (event.getButton() == MouseButton.PRIMARY && holds(place)) {
      listener.picked(place);
    }
  }

  private void type(KeyEvent event) {
    Place from =
        marks.isEmpty() ? placeAt(getWidth() / 2, getHeight() / 2) : marks.get(marks.size() - 1);
    Point2D about = locate(from);
    switch (event.getCode()) {
      case LEFT -> step(from, 0, -1);
      case RIGHT -> step(from, 0, 1);
      case UP -> step(from, -1, 0);
      case DOWN -> step(from, 1, 0);
      case EQUALS, PLUS, ADD -> zoom(ZOOM_STEP, about.getX(), about.getY());
      case MINUS, SUBTRACT -> zoom(1 / ZOOM_STEP, about.getX(), about.getY());
      case HOME -> viewport.set(Viewport.WHOLE);
      default -> {
        return;
      }
    }
    event.consume();
  }

  private void step(Place from, int down, int across) {
    Optional.of(new Place(from.row + down, from.column + across))
        .filter(this::holds)
        .ifPresent(listener::picked);
  }

  private void repaint() {
    stale = true;
    requestLayout();
  }

  private void placeRings() {
    rings.getChildren().clear();
    for (Place place : marks) {
      Point2D at = locate(place);
      for (String style :
          getLayoutBounds().contains(at) ? List.of("map-halo", "map-ring") : List.<String>of()) {
        Circle ring = new Circle(at.getX(), at.getY(), Math.max(4, 0.7 * scale()), null);
        ring.getStyleClass().add(style);
        rings.getChildren().add(ring);
      }
    }
  }

  @Override
  protected void layoutChildren() {
    int width = Math.max(1, (int) getWidth());
    int height = Math.max(1, (int) getHeight());
    WritableImage image =
        view.getImage() instanceof WritableImage old
                && (int) old.getWidth() == width
                && (int) old.getHeight() == height
            ? old
            : new WritableImage(width, height);
    if (!stale && image.equals(view.getImage())) {
      return;
    }
    stale = false;
    int[] across = IntStream.range(0, width).map(x -> placeAt(x + 0.5, 0).column).toArray();
    int[] argb = new int[width * height];
    for (int y = 0; y < height; y++) {
      int row = placeAt(0, y + 0.5).row;
      for (int x = 0; x < width; x++) {
        argb[y * width + x] =
            x > 0 && across[x] == across[x - 1]
                ? argb[y * width + x - 1]
                : holds(new Place(row, across[x])) ? colours.applyAsInt(row, across[x]) : 0;
      }
    }
    image
        .getPixelWriter()
        .setPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), argb, 0, width);
    view.setImage(image);
    placeRings();
  }
}

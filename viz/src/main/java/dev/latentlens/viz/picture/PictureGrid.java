package dev.latentlens.viz.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javafx.geometry.Orientation;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;

/** Rows of pictures that shrink to fit its width, each row perhaps with a name. */
public final class PictureGrid extends Region {
  private static final double GAP = 2;
  private static final double MOST_NAME_SHARE = 0.3;

  /** Hears of a picture that was clicked, or reached with the arrow keys. */
  @FunctionalInterface
  public interface Listener {
    void picked(int row, int column);
  }

  private double largest;
  private final List<PictureStrip> strips = new ArrayList<>();
  private final List<Label> names = new ArrayList<>();
  private Listener listener = (row, column) -> {};
  private int columns = 1;
  private int pickedRow;
  private int pickedColumn = -1;

  public PictureGrid(double largest) {
    this.largest = largest;
    getStyleClass().add("picture-grid");
    setMinWidth(0);
    setMinHeight(USE_PREF_SIZE);
    setFocusTraversable(true);
    setAccessibleText("Pictures. The arrow keys go from one to the next.");
    setOnKeyPressed(this::step);
  }

  public void setLargest(double side) {
    largest = side;
    requestLayout();
  }

  /** Outlines the pictures, counted row by row, that belong to the selection. */
  public void highlight(IntPredicate chosen) {
    IntStream.range(0, strips.size())
        .forEach(row -> strips.get(row).highlight(column -> chosen.test(row * columns + column)));
  }

  public void setOnPick(Listener next) {
    listener = next;
  }

  public void show(List<List<Pixels>> rows) {
    show(rows, List.of());
  }

  public void show(List<List<Pixels>> rows, List<String> rowNames) {
    while (strips.size() < rows.size()) {
      int row = strips.size();
      PictureStrip strip = new PictureStrip(largest, GAP);
      strip.setOnPick(column -> pick(row, column));
      strips.add(strip);
    }
    strips.subList(rows.size(), strips.size()).clear();
    IntStream.range(0, rows.size()).forEach(row -> strips.get(row).show(rows.get(row)));
    names.clear();
    rowNames.stream().limit(rows.size()).map(Label::new).forEach(names::add);
    columns = rows.stream().mapToInt(List::size).max().orElse(1);
    getChildren().setAll(strips);
    getChildren().addAll(names);
  }

  private void pick(int row, int column) {
    pickedRow = row;
    pickedColumn = column;
    requestFocus();
    listener.picked(row, column);
  }

  private void step(KeyEvent event) {
    KeyCode key = event.getCode();
    if (key.isArrowKey() && !strips.isEmpty()) {
      event.consume();
      int row =
          within(pickedRow + (key == KeyCode.DOWN ? 1 : key == KeyCode.UP ? -1 : 0), strips.size());
      int column = pickedColumn + (key == KeyCode.RIGHT ? 1 : key == KeyCode.LEFT ? -1 : 0);
      pick(row, within(column, strips.get(row).getChildren().size()));
    }
  }

  private static int within(int index, int count) {
    return Math.max(0, Math.min(count - 1, index));
  }

  private double nameWidth(double width) {
    return Math.min(
        MOST_NAME_SHARE * width,
        Math.ceil(names.stream().mapToDouble(name -> name.prefWidth(-1) + 6).max().orElse(0)));
  }

  private double side(double width) {
    return width < 0
        ? largest
        : Math.floor(
            Math.max(8, Math.min(largest, (width - nameWidth(width) + GAP) / columns - GAP)));
  }

  @Override
  public Orientation getContentBias() {
    return Orientation.HORIZONTAL;
  }

  @Override
  protected double computePrefWidth(double height) {
    return columns * (largest + GAP);
  }

  @Override
  protected double computePrefHeight(double width) {
    return strips.size() * (side(width) + GAP);
  }

  @Override
  protected void layoutChildren() {
    double side = side(getWidth());
    double left = Math.floor(nameWidth(getWidth()));
    for (int row = 0; row < strips.size(); row++) {
      strips.get(row).setSide(side);
      strips.get(row).resizeRelocate(left, row * (side + GAP), getWidth() - left, side);
    }
    for (int row = 0; row < names.size(); row++) {
      names.get(row).resizeRelocate(0, row * (side + GAP), left - 4, side);
    }
  }
}

package dev.latentlens.app.controls;

import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.shape.SVGPath;

/** Line icons on a 16-unit square. */
public enum Icon {
  PLAY("M4.5 2.8 L13 8 L4.5 13.2 Z"),
  PAUSE("M5.3 3 V13 M10.7 3 V13"),
  PREVIOUS("M10 3.5 L5.5 8 L10 12.5"),
  NEXT("M6 3.5 L10.5 8 L6 12.5"),
  STOP("M3.5 3.5 H12.5 V12.5 H3.5 Z"),
  RESET("M3 8 A5 5 0 1 0 4.6 4.3 L2.8 6 M2.6 2.6 V6.2 H6.2"),
  FIT("M2.5 6 V2.5 H6 M10 2.5 H13.5 V6 M13.5 10 V13.5 H10 M6 13.5 H2.5 V10"),
  SHUFFLE(
      "M2 4.5 H4.5 L10 11.5 H14 M2 11.5 H4.5 L10 4.5 H14 M12 2.5 L14 4.5 L12 6.5 M12 9.5 L14 11.5 L12 13.5"),
  POINTS("M2.5 2.5 V13.5 H13.5 M5.8 10 H6.2 M8 6 H8.4 M10.3 9 H10.7 M12 4.3 H12.4"),
  HAND(
      "M8 2 V14 M2 8 H14 M6.3 3.7 L8 2 L9.7 3.7 M6.3 12.3 L8 14 L9.7 12.3 M3.7 6.3 L2 8 L3.7 9.7 M12.3 6.3 L14 8 L12.3 9.7"),
  LASSO(
      "M5 10.3 C0 8.5 2 2.8 8 2.8 C15.5 2.8 15.5 10.8 8 10.8 C5 10.8 3.5 9.5 4.8 9.3 C6.5 9.2 6 12.5 3.8 13.6"),
  BOX(
      "M2.5 5 V3 H5 M7 3 H9 M11 3 H13.5 V5 M13.5 7.3 V8.7 M13.5 11 V13 H11 M9 13 H7 M5 13 H2.5 V11 M2.5 8.7 V7.3"),
  PICTURE("M2.5 3 H13.5 V13 H2.5 Z M2.8 11.3 L6.3 7.8 L9 10.5 L10.8 8.8 L13.3 11 M10.3 5.8 H10.5"),
  FILTER("M2.5 3 H13.5 L9.3 8.3 V13 L6.7 11.8 V8.3 Z"),
  SAVE("M8 2.5 V10 M5 7.2 L8 10.2 L11 7.2 M3 11 V13.3 H13 V11"),
  PLUS("M8 3 V13 M3 8 H13"),
  CLOSE("M4 4 L12 12 M12 4 L4 12"),
  FOLDER("M2 3.5 H6.3 L7.8 5.3 H14 V12.5 H2 Z"),
  FILE("M4 2 H9.3 L12.5 5.2 V14 H4 Z M9 2.3 V5.5 H12.2"),
  MOON("M13.3 9.6 A5.6 5.6 0 1 1 6.4 2.7 A5 5 0 0 0 13.3 9.6 Z"),
  LENS(
      "M7 2 A5 5 0 1 0 7 12 A5 5 0 1 0 7 2 M10.7 10.7 L14.3 14.3 M5.2 8.2 H5.3 M7 5.3 H7.1 M8.9 7.6 H9");

  final String outline;

  Icon(String outline) {
    this.outline = outline;
  }

  public Node node() {
    SVGPath path = new SVGPath();
    path.setContent(outline);
    path.getStyleClass().add("line-icon");
    Pane square = new Pane(path);
    square.setMinSize(16, 16);
    square.setPrefSize(16, 16);
    square.setMaxSize(16, 16);
    return square;
  }
}

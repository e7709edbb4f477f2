package dev.latentlens.viz.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javafx.scene.Cursor;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** A row of pictures that can be clicked. */
public final class PictureStrip extends HBox {
  private final List<PictureView> views = new ArrayList<>();
  private double side;
  private @Nullable IntConsumer onPick;

  public PictureStrip(double side, double gap) {
    super(gap);
    this.side = side;
  }

  public void setOnPick(IntConsumer listener) {
    onPick = listener;
    setCursor(Cursor.HAND);
  }

  public void setSide(double next) {
    side = next;
    views.forEach(view -> view.setSide(next));
  }

  /** Outlines the pictures that belong to the selection. */
  public void highlight(IntPredicate chosen) {
    IntStream.range(0, getChildren().size())
        .forEach(index -> views.get(index).setChosen(chosen.test(index)));
  }

  public void show(List<Pixels> pictures) {
    while (views.size() < pictures.size()) {
      int index = views.size();
      PictureView view = new PictureView(side);
      view.setOnMouseClicked(
          event -> {
            if (onPick != null) {
              onPick.accept(index);
            }
          });
      views.add(view);
    }
    if (getChildren().size() != pictures.size()) {
      getChildren().setAll(views.subList(0, pictures.size()));
    }
    for (int i = 0; i < pictures.size(); i++) {
      views.get(i).show(pictures.get(i));
    }
  }
}

package dev.latentlens.app.inspector;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.viz.picture.PictureStrip;
import dev.latentlens.viz.picture.Pixels;
import java.util.Arrays;
import java.util.List;
import javafx.scene.layout.VBox;

/**
 * The real pictures that are nearest to the current code, for a model whose sliders are read by
 * them.
 */
final class NearestStrip extends VBox {
  private static final int COUNT = 7;
  private static final double GAP = 3;

  private record Found(int[] items, List<Pixels> pictures) {}

  private final RunSession session;
  private final Lane lane;
  private final PictureStrip strip = Parts.named("nearest-pictures", new PictureStrip(44, GAP));

  NearestStrip(RunSession session, Background background) {
    super(3);
    this.session = session;
    lane = background.lane("nearest pictures");
    strip.setMinWidth(0);
    getChildren().addAll(Parts.heading("Nearest real pictures"), strip);
    Parts.onChange(
        () ->
            strip.setSide(Math.floor(Math.max(16, Math.min(72, (getWidth() + GAP) / COUNT - GAP)))),
        widthProperty());
    Parts.onChange(this::search, session.focus().code(), session.space());
    search();
  }

  private void search() {
    float[] code = session.focus().code().get();
    Space space =
        session
            .space()
            .get()
            .filter(
                shown ->
                    session.modelAs(FrozenEncoder.class).isPresent()
                        && code.length == shown.dimensions().size())
            .orElse(null);
    Parts.show(this, space != null);
    if (space == null) {
      lane.cancel();
      return;
    }
    int own = session.focus().item().get().map(Focus.Item::index).orElse(Focus.OUTSIDE);
    lane.follow(
        job -> {
          int[] items =
              Arrays.stream(space.nearest(code, COUNT + 1))
                  .filter(item -> item != own)
                  .limit(COUNT)
                  .toArray();
          return new Found(
              items,
              Pictures.pixels(Arrays.stream(items).mapToObj(space.dataset()::picture).toList()));
        },
        found -> {
          strip.show(found.pictures);
          strip.setOnPick(index -> session.focus().select(found.items[index]));
        });
  }
}

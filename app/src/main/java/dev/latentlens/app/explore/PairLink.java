package dev.latentlens.app.explore;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.scatter.Sketch;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Dataset;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.TwoViews;
import dev.latentlens.tensor.Engine;
import dev.latentlens.viz.scatter.Stroke;
import java.util.List;

/** Joins the current item's code to that of its second view, for a model that encodes both. */
final class PairLink {
  private PairLink() {}

  static void draw(RunSession session, ScatterModel scatter, Background background) {
    Lane lane = background.lane("pair");
    Parts.watch(
        session.focus().item(),
        current -> {
          Focus.Item item = current.filter(found -> found.index() != Focus.OUTSIDE).orElse(null);
          Dataset second = session.dataset().get().flatMap(Dataset::secondView).orElse(null);
          TwoViews model = session.modelAs(TwoViews.class).orElse(null);
          if (item == null || second == null || model == null) {
            lane.cancel();
            scatter.sketch("pair", List.of());
          } else {
            lane.submit(
                job -> {
                  Engine.useThreads(1);
                  return Subject.of(model.ofSecondView(), second, item.index()).recipe().code();
                },
                partner ->
                    scatter.sketch(
                        "pair",
                        List.of(new Sketch(Stroke.Kind.LINK, List.of(item.code(), partner)))));
          }
        });
  }
}

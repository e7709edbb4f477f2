package dev.latentlens.app.robot;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.model.Dynamics;
import dev.latentlens.tensor.Engine;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;

/**
 * One button an action, which moves the current code as the forward model predicts. It shows only
 * if there is one.
 */
public final class ActionBar extends FlowPane {
  private final RunSession session;
  private final Lane lane;
  private List<String> shown = List.of();

  /** Clicks that wait for the one before, as each starts from where that ended. */
  private final Deque<Integer> waiting = new ArrayDeque<>();

  /** Builds the bar. {@code name} starts the ids of its buttons. */
  public ActionBar(String name, RunSession session, Background background) {
    super(4, 4);
    this.session = session;
    lane = background.lane("actions");
    getStyleClass().add("action-bar");
    Label title = Parts.heading("Apply action");
    Parts.tip(
        title, "Moves the current code to where the forward model says that the action leads");
    Parts.watch(
        session.model(),
        model -> {
          lane.cancel();
          waiting.clear();
          List<String> actions = dynamics().map(Dynamics::actions).orElse(List.of());
          Parts.show(this, !actions.isEmpty());
          if (!actions.equals(shown)) {
            shown = actions;
            getChildren().setAll(title);
            IntStream.range(0, actions.size())
                .forEach(
                    action ->
                        getChildren()
                            .add(
                                Parts.named(
                                    name + "-" + action,
                                    Parts.styled(
                                        Parts.button(actions.get(action), () -> apply(action)),
                                        "small"))));
          }
        });
  }

  private Optional<Dynamics> dynamics() {
    return session.modelAs(Dynamics.class);
  }

  private void apply(int action) {
    if (session.focus().code().get().length > 0 && waiting.add(action) && waiting.size() == 1) {
      next();
    }
  }

  private void next() {
    Dynamics dynamics = dynamics().orElseThrow();
    float[] state = session.focus().code().get();
    int action = waiting.getFirst();
    lane.submit(
        job -> {
          Engine.useThreads(1);
          return dynamics.after(state, action);
        },
        moved -> {
          waiting.removeFirst();
          session.focus().setCode(moved);
          if (!waiting.isEmpty()) {
            next();
          }
        });
  }
}

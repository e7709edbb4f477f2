package dev.latentlens.app.controls;

import dev.latentlens.app.background.Lane;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;

/** The window's front of {@code Progress}: what is going on, a bar and a way to cancel. */
public final class ActivityBar extends HBox {
  public ActivityBar(ObservableValue<Lane.Activity> activity, Runnable cancel) {
    super(8);
    setAlignment(Pos.CENTER_LEFT);
    setMinWidth(USE_PREF_SIZE);
    Label text = Parts.muted("");
    ProgressBar bar = Parts.styled(new ProgressBar(0), "small");
    bar.setPrefWidth(80);
    getChildren().addAll(text, bar, Parts.tool(Icon.CLOSE, "Cancel", cancel));
    Parts.watch(
        activity,
        now -> {
          Parts.show(this, !now.text().isEmpty());
          text.setText(now.text());
          bar.setProgress(now.fraction());
        });
  }
}

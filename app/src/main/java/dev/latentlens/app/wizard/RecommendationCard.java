package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.training.method.FrozenEncoderMethod;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Shows the recommended method, and starts it with no further page. */
final class RecommendationCard extends HBox {
  private final Recommendation recommendation;
  private final Label title = Parts.named("recommended", Parts.styled(new Label(), "text-bold"));
  private final Label reason = Parts.wrapped(Parts.muted(""));
  private final Label time = Parts.named("recommended-time", Parts.wrapped(new Label()));
  private final CheckBox quick = Parts.named("quick", Parts.rigid(new CheckBox()));
  private final Button start;

  RecommendationCard(WizardModel model) {
    super(16);
    recommendation = model.recommendation;
    disableProperty().bind(model.data.trouble.map(trouble -> !trouble.message().isEmpty()));
    getStyleClass().add("recommendation");
    setAlignment(Pos.CENTER_LEFT);
    setMinHeight(USE_PREF_SIZE);
    start =
        Parts.named(
            "start-recommended",
            Parts.styled(
                Parts.button(
                    "",
                    () -> {
                      model.acceptRecommendation(quick.isSelected());
                      getScene().getWindow().hide();
                    }),
                "accent"));
    VBox actions =
        Parts.rigid(
            new VBox(6, start, Parts.styled(Parts.muted("Next lists all methods."), "quality")));
    actions.setAlignment(Pos.CENTER);
    getChildren()
        .addAll(Parts.growing(new VBox(3, title, reason, Parts.row(14, time, quick))), actions);
    Parts.onChange(
        this::update, recommendation.proposal, recommendation.times, quick.selectedProperty());
    update();
  }

  private void update() {
    Parts.show(this, recommendation.proposal.get().isPresent());
    recommendation.proposal.get().ifPresent(this::show);
  }

  private void show(Recommendation.Proposal proposal) {
    boolean frozen = proposal.method() instanceof FrozenEncoderMethod;
    title.setText("Recommended: " + proposal.method().title());
    reason.setText(proposal.reason());
    start.setText(frozen ? "Make the map" : "Train it now");
    Parts.show(quick, frozen);
    quick.setText("Quick: 112 pixels, not 224");
    time.setText(
        recommendation
            .times
            .get()
            .map(
                times ->
                    (frozen && quick.isSelected() ? times.quick() : times.usual())
                        .stream()
                            .mapToObj(
                                seconds ->
                                    (frozen ? "The whole map in about " : "About ")
                                        + Phrases.duration(Math.max(1, seconds))
                                        + " on this machine.")
                            .findFirst()
                            .orElse(""))
            .orElse("Timing it on this machine…"));
  }
}

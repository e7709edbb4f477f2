package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.Questions;
import dev.latentlens.app.session.Library;
import dev.latentlens.download.Hub;
import dev.latentlens.download.HubModel;
import dev.latentlens.download.HubUnavailableException;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.Method;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.Node;

/**
 * Starts what the wizard has arrived at, having asked first about any model that must be fetched.
 */
final class Launch {
  private final Node near;
  private final Library library;
  private final WizardModel model;

  Launch(Node near, Library library, WizardModel model) {
    this.near = near;
    this.library = library;
    this.model = model;
  }

  void start() {
    List<HubModel> needed = model.method.get().downloads(model.settings().orElseThrow());
    Hub hub = Hub.standard();
    library
        .background()
        .lane("terms")
        .submit(
            job ->
                needed.stream()
                    .filter(hub::lacks)
                    .map(wanted -> wanted.name() + " (" + hub.terms(wanted, job) + ")")
                    .toList(),
            // A dialog runs its own event loop, which must not hold up the lane's delivery.
            missing ->
                Platform.runLater(
                    () -> {
                      if (missing.isEmpty() || mayFetch(missing, hub)) {
                        queue();
                      }
                    }),
            this::fail);
  }

  private boolean mayFetch(List<String> models, Hub hub) {
    return Questions.offer(
        near,
        "Download a pretrained model?",
        String.join("\n", models)
            + "\n\nIt is fetched once, from "
            + hub.endpoint()
            + ", into "
            + hub.cache().root()
            + ". Your pictures stay on this computer.",
        "Download it");
  }

  private void queue() {
    if (model.sweep.isWanted()) {
      library.jobs().sweep(model.sweep.file(), model.out(), model.sweep.slurm());
    } else {
      library.jobs().train(model.config(), model.out(), this::fail);
    }
  }

  private void fail(Throwable failure) {
    if (failure instanceof HubUnavailableException) {
      Platform.runLater(() -> offerScratch(BadInputException.reason(failure)));
    } else {
      library.notices().add(failure);
    }
  }

  private void offerScratch(String reason) {
    Method scratch = Recommendation.FROM_SCRATCH;
    if (Questions.offer(
        near,
        "The pretrained model is not here",
        reason
            + "\n\nA "
            + scratch.title()
            + " needs no download. On photographs its map is much poorer.",
        "Train from scratch")) {
      model.chooseDefaults(scratch);
      queue();
    }
  }
}

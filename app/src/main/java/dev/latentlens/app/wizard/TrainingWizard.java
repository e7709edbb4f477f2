package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.session.Library;
import dev.latentlens.data.DataSpec;
import dev.latentlens.training.method.Method;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import org.controlsfx.dialog.Wizard;

/** Leads through the four pages, or only the first, and queues the result. */
public final class TrainingWizard {
  private TrainingWizard() {}

  /**
   * Shows the wizard, on {@code data} if that is not empty, and returns the method that is to be
   * trained, if one is.
   */
  public static Optional<Method> show(Node near, Library library, Look look, DataSpec data) {
    WizardModel model = new WizardModel(library.workspace(), library.background());
    List<Page> pages =
        List.of(
            new DataPage(model),
            new MethodPage(model),
            new SettingsPage(model, look, library.background()),
            new SummaryPage(model, library.exports()));
    Wizard wizard = new Wizard(near.getScene().getWindow(), "New training");
    wizard.setReadSettings(false);
    wizard.setFlow(new Wizard.LinearFlow(pages.toArray(Page[]::new)));
    if (!data.source().isEmpty()) {
      model.data.load(data);
    }
    boolean finished = wizard.showAndWait().filter(ButtonType.FINISH::equals).isPresent();
    model.close();
    if (!finished && !model.hasAcceptedRecommendation()) {
      return Optional.empty();
    }
    new Launch(near, library, model).start();
    return Optional.of(model.method.get());
  }
}

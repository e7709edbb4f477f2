package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.session.Library;
import dev.latentlens.data.DataSpec;
import java.util.List;
import javafx.scene.control.ButtonType;
import javafx.stage.Window;
import org.controlsfx.dialog.Wizard;

/** Leads through the four pages and queues the result. */
public final class TrainingWizard {
  private TrainingWizard() {}

  /**
   * Shows the wizard, on {@code data} if that is not empty, and tells whether a run was started.
   */
  public static boolean show(Window owner, Library library, Look look, DataSpec data) {
    WizardModel model = new WizardModel(library.workspace(), library.background());
    List<Page> pages =
        List.of(
            new DataPage(model),
            new MethodPage(model),
            new SettingsPage(model, look, library.background()),
            new SummaryPage(model, library.exports()));
    Wizard wizard = new Wizard(owner, "New training");
    wizard.setReadSettings(false);
    wizard.setFlow(new Wizard.LinearFlow(pages.toArray(Page[]::new)));
    if (!data.source().isEmpty()) {
      model.data.load(data);
    }
    boolean finished = wizard.showAndWait().filter(ButtonType.FINISH::equals).isPresent();
    model.data.lane.cancel();
    if (finished && model.sweep.isWanted()) {
      library.jobs().sweep(model.sweep.file(), model.out(), model.sweep.slurm());
    } else if (finished) {
      library.jobs().train(model.config(), model.out());
    }
    return finished;
  }
}

package dev.latentlens.app.importing;

import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Drops;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.SettingsForm;
import dev.latentlens.app.controls.Trouble;
import dev.latentlens.app.session.Consent;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.text.Phrases;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Takes the files of a model or of embeddings, and stays open until they have been imported. */
public final class ImportDialog {
  private static final ButtonType IMPORT = new ButtonType("Import", ButtonBar.ButtonData.OK_DONE);

  private final ImportModel model;
  private final Dialog<ButtonType> dialog = new Dialog<>();
  private final VBox findings = Parts.named("import-findings", new VBox(8));

  private ImportDialog(Node near, Library library) {
    model = new ImportModel(library.workspace(), library.background());
    Look.dress(dialog, near, "Import");
    SettingsForm files = SettingsForm.over(model.typed);
    SettingsForm advanced = SettingsForm.over(model.typed);
    Label warning =
        Parts.named(
            "code-warning", Parts.wrapped(Parts.styled(new Label(Consent.WARNING), "notice")));
    warning.setMaxWidth(Double.MAX_VALUE);
    VBox content =
        Parts.styled(
            new VBox(
                14,
                Parts.segments(
                    model.kind,
                    List.of(ImportModel.Kind.values()),
                    kind -> kind == ImportModel.Kind.MODELS ? "A TorchScript model" : "Embeddings"),
                warning,
                Parts.growing(
                    Parts.scrolling(
                        new VBox(8, files, findings, Parts.fold("Advanced", advanced)))),
                new ActivityBar(model.lane.activity(), model::cancel)),
            "wizard-page");
    content.setPrefSize(780, 440);
    Drops.accept(content, model::offer);
    dialog.getDialogPane().setContent(content);
    dialog.getDialogPane().setMinSize(780, 510); // The theme would hold a dialog to a smaller size.
    dialog.getDialogPane().getButtonTypes().addAll(ButtonType.CANCEL, IMPORT);
    Button start =
        Parts.named("start-import", (Button) dialog.getDialogPane().lookupButton(IMPORT));
    start.addEventFilter(
        ActionEvent.ACTION,
        event -> {
          event.consume();
          model.start(
              run -> {
                library.open(run);
                dialog.close();
              });
        });
    Parts.watch(
        model.kind,
        kind -> {
          files.show(model.files());
          advanced.show(model.advanced());
          Parts.show(warning, kind == ImportModel.Kind.MODELS);
          start.setText(kind == ImportModel.Kind.MODELS ? "Run and import" : "Import");
        });
    Runnable update =
        () -> {
          start.setDisable(!model.isComplete() || model.working.get());
          showFindings();
        };
    Parts.onChange(update, model.kind, model.typed, model.preview, model.trouble, model.working);
    update.run();
  }

  /** Shows the dialog, with {@code file} filled in if there is one. */
  public static void show(Node near, Library library, @Nullable Path file) {
    ImportDialog importing = new ImportDialog(near, library);
    Optional.ofNullable(file).ifPresent(importing.model::offer);
    importing.dialog.showAndWait();
    importing.model.cancel();
  }

  private void showFindings() {
    Trouble trouble = model.trouble.get();
    findings.getChildren().clear();
    model
        .preview
        .get()
        .ifPresent(
            table ->
                findings
                    .getChildren()
                    .addAll(
                        Parts.styled(new Label(Phrases.codes(table.codes())), "title-4"),
                        Parts.columns(table.columns())));
    if (!trouble.message().isEmpty()) {
      findings
          .getChildren()
          .add(Parts.wrapped(Parts.styled(new Label(trouble.message()), "problem")));
      findings.getChildren().addAll(trouble.buttons(model::set));
    }
  }
}

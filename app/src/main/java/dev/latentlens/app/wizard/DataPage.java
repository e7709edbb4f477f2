package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Drops;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Skipped;
import dev.latentlens.viz.picture.PictureView;
import dev.latentlens.viz.picture.Pixels;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Takes a path by typing, browsing or dropping, and shows what is there. */
final class DataPage extends Page {
  private final VBox details = new VBox(8);

  DataPage(WizardModel model) {
    super(model, 0, "What should it learn from?");
    TextField path = Parts.named("data-path", new TextField());
    first = path;
    path.setPromptText("A folder of pictures, or an IDX file");
    path.setAccessibleText("Path of the data");
    Parts.watch(model.source, path::setText);
    Runnable commit =
        () -> {
          if (!path.getText().isBlank() && !path.getText().equals(model.source.get())) {
            model.load(typedPath(path.getText()));
          }
        };
    // Until the path has been looked at, Enter must not reach the Next button.
    path.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER
              && !(isComplete() && path.getText().equals(model.source.get()))) {
            model.load(typedPath(path.getText()));
            event.consume();
          }
        });
    Parts.onChange(commit, path.focusedProperty());
    HBox builtins = Parts.row(4, Parts.muted("Or try a built-in set:"));
    for (Builtins.Entry entry : Builtins.ALL) {
      Hyperlink link = new Hyperlink(Phrases.shortName(entry.source()));
      link.setTooltip(new Tooltip(entry.description()));
      link.setOnAction(event -> model.load(entry.source()));
      builtins.getChildren().add(Parts.named(entry.source().replace(':', '-'), link));
    }
    Placeholder empty =
        Parts.named(
            "data-message",
            new Placeholder(new ActivityBar(model.lane.activity(), model::cancelLoading)));
    StackPane zone = Parts.styled(new StackPane(Parts.scrolling(details), empty), "drop-zone");
    body.getChildren()
        .addAll(
            Parts.row(
                8,
                Parts.growing(path),
                Parts.button(
                    Icon.FOLDER,
                    "Folder…",
                    () ->
                        Choosers.folder(this, "Choose a folder of pictures")
                            .map(Path::toString)
                            .ifPresent(model::load)),
                Parts.button(
                    "File…",
                    () ->
                        Choosers.file(this, "Choose an IDX images file")
                            .map(Path::toString)
                            .ifPresent(model::load))),
            builtins,
            Parts.growing(zone));
    Drops.accept(this, dropped -> model.load(dropped.toString()));
    Runnable update =
        () -> {
          details.getChildren().clear();
          model.preview.get().ifPresent(this::describe);
          if (!model.dataProblem.get().isEmpty()) {
            empty.say("This cannot be used", model.dataProblem.get());
          } else if (model.source.get().isEmpty()) {
            empty.say(
                "Drop a folder of pictures here",
                "PNG and JPEG, of any size. Subfolders become labels.\nMNIST-style IDX files work too. Your files are only read.");
          } else {
            empty.say(model.preview.get().isEmpty() ? "Reading…" : "", "");
          }
        };
    Parts.onChange(update, model.source, model.preview, model.dataProblem);
    update.run();
  }

  /** Forgives the quotes that "copy as path" adds, and a shell's tilde. */
  private static String typedPath(String text) {
    String bare = text.strip().replaceAll("^([\"'])(.*)\\1$", "$2");
    return bare.startsWith("~/") ? System.getProperty("user.home") + bare.substring(1) : bare;
  }

  private void describe(WizardModel.Preview preview) {
    Dataset dataset = preview.dataset();
    FlowPane thumbnails = Parts.named("thumbnails", new FlowPane(4, 4));
    for (Pixels pixels : preview.thumbnails()) {
      PictureView view = new PictureView(64);
      view.show(pixels);
      thumbnails.getChildren().add(view);
    }
    FlowPane columns = Parts.named("data-columns", new FlowPane(4, 4));
    dataset
        .columns()
        .forEach(
            column ->
                columns.getChildren().add(Parts.fact(column.name(), Phrases.contents(column))));
    details
        .getChildren()
        .addAll(
            Parts.named(
                "data-count",
                Parts.styled(
                    new Label(
                        Phrases.count(dataset.count(), "picture")
                            + ", "
                            + dataset.origin().ownShape()),
                    "title-4")),
            thumbnails,
            Parts.heading("Columns"),
            columns);
    List<Skipped> skipped = dataset.origin().skipped();
    if (!skipped.isEmpty()) {
      String list =
          skipped.stream()
              .limit(100)
              .map(file -> file.path() + ": " + file.reason())
              .collect(Collectors.joining("\n"));
      details
          .getChildren()
          .addAll(
              Parts.heading(Phrases.count(skipped.size(), "file") + " skipped"),
              Parts.wrapped(
                  Parts.styled(
                      new Label(
                          list
                              + (skipped.size() > 100
                                  ? "\n… \"latentlens inspect\" lists them all"
                                  : "")),
                      "problem")));
    }
  }

  @Override
  boolean isComplete() {
    return model.preview.get().isPresent();
  }
}

package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Drops;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.SettingsForm;
import dev.latentlens.app.controls.Trouble;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Skipped;
import dev.latentlens.download.Download;
import dev.latentlens.setting.Setting;
import dev.latentlens.viz.picture.PictureView;
import dev.latentlens.viz.picture.Pixels;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Takes data by typing, browsing, dropping or downloading, and shows what is there. */
final class DataPage extends Page {
  private final DataChoice data;
  private final VBox details = new VBox(8);
  private final FlowPane answers = new FlowPane(Orientation.HORIZONTAL, 8, 8);
  private final Label count = Parts.named("data-count", Parts.styled(new Label(), "title-4"));
  private final VBox findings = new VBox(8);
  private final Placeholder message;
  private final Button asSpectra;

  DataPage(WizardModel model) {
    super(model, 0, "What should it learn from?");
    data = model.data;
    asSpectra =
        Parts.named(
            "as-spectra",
            Parts.button(
                "This is a spectral image",
                () -> data.answer(ReadOptions.READ_AS.name(), ReadOptions.SPECTRA)));
    answers.setAlignment(Pos.CENTER);
    message =
        Parts.named(
            "data-message",
            new Placeholder(answers, new ActivityBar(data.lane.activity(), data::cancel)));
    details
        .getChildren()
        .addAll(
            Parts.row(
                12,
                count,
                Parts.spacer(),
                new ActivityBar(data.lane.activity(), this::stopReading)),
            thumbnails(),
            findings);
    StackPane zone = Parts.styled(new StackPane(Parts.scrolling(details), message), "drop-zone");
    zone.setMinHeight(110);
    zone.setPrefHeight(110);
    body.getChildren()
        .addAll(
            Parts.row(
                8,
                Parts.growing(pathField()),
                Parts.button(
                    Icon.FOLDER,
                    "Folder…",
                    () ->
                        Choosers.folder(this, "Choose a folder of pictures or sounds")
                            .ifPresent(this::load)),
                Parts.button(
                    Icon.FILE,
                    "File…",
                    () ->
                        Choosers.file(this, "Choose an archive or an array file")
                            .ifPresent(this::load)),
                builtins(),
                downloads()),
            Parts.growing(zone),
            new RecommendationCard(model),
            asSpectra,
            options());
    Drops.accept(this, this::load);
    Parts.onChange(this::update, data.source, data.preview, data.trouble, data.glimpse.found);
    update();
  }

  /** Data that has been listed can be used without every file having been read. */
  private void stopReading() {
    if (isComplete()) {
      data.lane.cancel();
    } else {
      data.cancel();
    }
  }

  private Node thumbnails() {
    FlowPane pane = Parts.named("thumbnails", new FlowPane(4, 4));
    data.glimpse.thumbnails.addListener(
        (InvalidationListener)
            unused ->
                pane.getChildren()
                    .setAll(data.glimpse.thumbnails.stream().map(DataPage::thumbnail).toList()));
    return pane;
  }

  private static Node thumbnail(Pixels pixels) {
    PictureView view = new PictureView(64);
    view.show(pixels);
    return view;
  }

  private void load(Path path) {
    data.load(new DataSpec(path.toString()));
  }

  private TextField pathField() {
    TextField path = Parts.named("data-path", new TextField());
    first = path;
    path.setPromptText("A folder, zip or array file");
    path.setAccessibleText("Path of the data");
    Parts.watch(data.source, path::setText);
    BooleanSupplier changed =
        () -> !path.getText().isBlank() && !path.getText().equals(data.source.get());
    // Until the path has been looked at, Enter must not reach the Next button.
    path.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER && (changed.getAsBoolean() || !isComplete())) {
            data.load(
                new DataSpec(
                    Choosers.typed(path.getText()),
                    changed.getAsBoolean() ? Map.of() : data.options.get()));
            event.consume();
          }
        });
    Parts.onChange(
        () -> {
          if (changed.getAsBoolean()) {
            data.load(new DataSpec(Choosers.typed(path.getText())));
          }
        },
        path.focusedProperty());
    return path;
  }

  private Node builtins() {
    MenuButton menu = Parts.named("builtins", Parts.rigid(new MenuButton("Built in")));
    Builtins.ALL.forEach(
        entry ->
            menu.getItems()
                .add(
                    Parts.item(
                        DataSpec.shortName(entry.source()) + ": " + entry.description(),
                        () -> data.load(new DataSpec(entry.source())))));
    return menu;
  }

  private Node downloads() {
    MenuButton menu = Parts.named("downloads", Parts.rigid(new MenuButton("Download")));
    Download.ALL.forEach(
        download ->
            menu.getItems()
                .add(
                    Parts.item(
                        download.title() + ", from " + download.base().getHost(),
                        () -> data.download(download))));
    return menu;
  }

  private Node options() {
    SettingsForm form = SettingsForm.over(data.options);
    ScrollPane scroll = Parts.scrolling(form);
    scroll.prefViewportHeightProperty().bind(Bindings.min(form.heightProperty(), 150));
    TitledPane fold =
        Parts.named(
            "data-options",
            Parts.fold("Options", new VBox(6, scroll, Parts.button("Apply", data::reload))));
    Parts.watch(
        data.source,
        source -> {
          form.show(data.settings());
          Parts.show(fold, !source.isEmpty() && !data.settings().isEmpty());
          // A built-in set that is made of other data cannot start without being told which.
          fold.setExpanded(
              source.startsWith(Builtins.PREFIX)
                  && data.settings().stream().anyMatch(Setting::isPath));
        });
    Parts.watch(
        data.preview,
        preview -> {
          if (preview.isPresent()
              && data.isSpectral()
              && !data.source.get().startsWith(Builtins.PREFIX)) {
            form.show(data.settings());
            fold.setExpanded(true);
          }
        });
    return fold;
  }

  private void update() {
    Trouble trouble = data.trouble.get();
    findings.getChildren().clear();
    int found = data.glimpse.found.get();
    count.setText(
        data.preview
            .get()
            .map(shown -> Phrases.items(shown.dataset()))
            .orElse(found > 0 ? Phrases.count(found, "picture") + " so far…" : ""));
    details.setVisible(!count.getText().isEmpty());
    Parts.show(asSpectra, data.mayBeSpectral());
    data.preview.get().ifPresent(this::describe);
    answers.getChildren().setAll(trouble.buttons(data::answer));
    Parts.show(answers, !trouble.answers().isEmpty());
    if (!trouble.message().isEmpty()) {
      message.say(
          trouble.answers().isEmpty() ? "Not ready to use" : "Which is it?", trouble.message());
    } else if (data.source.get().isEmpty()) {
      message.say(
          "Drop your data here",
          "A folder or zip of pictures or sounds, with subfolders or a CSV file for labels;\nNumPy, HDF5, MATLAB or IDX arrays; a robot's recording; a spectral image; or a benchmark as it was published.\nYour files are only read.");
    } else {
      message.say(count.getText().isEmpty() ? "Reading…" : "", "");
    }
  }

  private void describe(DataChoice.Preview preview) {
    Dataset dataset = preview.dataset();
    dataset
        .cube()
        .ifPresent(
            cube ->
                findings
                    .getChildren()
                    .add(
                        Parts.named(
                            "data-scaling", Parts.wrapped(Parts.muted(Phrases.scaling(cube))))));
    List<Skipped> skipped = dataset.origin().skipped();
    String problems =
        Stream.of(
                dataset.origin().warnings().stream(),
                skipped.stream()
                    .limit(100)
                    .map(file -> "Skipped " + file.path() + ": " + file.reason()),
                Stream.of("… and more, which \"latentlens inspect\" lists")
                    .filter(more -> skipped.size() > 100))
            .flatMap(lines -> lines)
            .collect(Collectors.joining("\n"));
    findings
        .getChildren()
        .addAll(
            Parts.heading(dataset.columns().isEmpty() ? "No columns" : "Columns"),
            Parts.named("data-columns", Parts.columns(dataset.columns())),
            Parts.named(
                "data-warnings", Parts.wrapped(Parts.styled(new Label(problems), "problem"))));
  }

  @Override
  boolean isComplete() {
    return model.data.preview.get().isPresent() && model.data.trouble.get().message().isEmpty();
  }
}

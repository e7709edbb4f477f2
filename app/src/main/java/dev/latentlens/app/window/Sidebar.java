package dev.latentlens.app.window;

import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.data.DataSpec;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.InvalidationListener;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;

/** The runs, the datasets that they were trained on, and the button that starts a new one. */
final class Sidebar extends VBox {
  private static final int MAX_DATASETS = 5;

  private final Library library;
  private final ListView<RunEntry> runs = Parts.named("runs", new ListView<>());
  private final VBox datasets = new VBox();
  private final Consumer<DataSpec> train;
  private List<DataSpec> sources = List.of();
  private boolean updating;

  Sidebar(
      Library library, Look look, Consumer<DataSpec> train, Runnable browse, Runnable importing) {
    this.library = library;
    this.train = train;
    getStyleClass().add("sidebar");
    setMinWidth(180);
    setMaxWidth(420);
    runs.setAccessibleText("Runs");
    RunActions actions = new RunActions(library, this);
    runs.setContextMenu(
        new ContextMenu(
            Parts.item("Rename…", actions::rename), Parts.item("Delete…", actions::delete)));
    runs.setCellFactory(list -> new RunCell());
    runs.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (!updating && now != null) {
                library.open(now.folder());
              }
            });
    Button start =
        Parts.named(
            "train",
            Parts.styled(
                Parts.button(Icon.PLUS, "Train a model", () -> train.accept(new DataSpec(""))),
                "accent"));
    start.setMaxWidth(Double.MAX_VALUE);
    Parts.tip(start, "Ctrl+N");
    Button bring = Parts.named("import", Parts.button("Import…", importing));
    bring.setMaxWidth(Double.MAX_VALUE);
    Parts.tip(bring, "A TorchScript model, or embeddings (Ctrl+I)");
    getChildren()
        .addAll(
            Parts.styled(
                Parts.row(
                    7,
                    Icon.LENS.node(),
                    Parts.styled(new Label("Latent Lens"), "title-4"),
                    Parts.spacer(),
                    Parts.named(
                        "theme", Parts.tool(Icon.MOON, "Light or dark (Ctrl+D)", look::toggle))),
                "brand"),
            Parts.styled(new VBox(start, bring), "sidebar-action"),
            Parts.styled(
                Parts.row(
                    4,
                    Parts.heading("Runs"),
                    Parts.spacer(),
                    Parts.tool(Icon.FOLDER, "Open a run or a folder of data (Ctrl+O)", browse)),
                "section-head"),
            Parts.growing(runs),
            Parts.styled(Parts.row(4, Parts.heading("Train again on")), "section-head"),
            Parts.styled(datasets, "datasets"));
    library.runs().addListener((InvalidationListener) unused -> update());
    Parts.onChange(this::update, library.session().entry());
  }

  private void update() {
    updating = true;
    if (runs.getItems().size() != library.runs().size()) {
      runs.getItems().setAll(library.runs());
    }
    Optional<RunFolder> open = library.session().entry().get().map(RunEntry::folder);
    for (int i = 0; i < runs.getItems().size(); i++) {
      RunEntry entry = library.runs().get(i);
      if (!entry.equals(runs.getItems().get(i))) {
        runs.getItems().set(i, entry);
      }
      if (open.equals(Optional.of(entry.folder()))) {
        runs.getSelectionModel().select(i);
      }
    }
    updating = false;
    List<DataSpec> next =
        library.runs().stream()
            .map(RunEntry::manifest)
            .filter(Objects::nonNull)
            .map(manifest -> manifest.data().spec())
            .filter(spec -> !spec.source().isEmpty())
            .distinct()
            .limit(MAX_DATASETS)
            .toList();
    if (!next.equals(sources)) {
      sources = next;
      datasets.getChildren().setAll(next.stream().map(this::datasetLink).toList());
    }
  }

  private Node datasetLink(DataSpec source) {
    Hyperlink link = new Hyperlink(DataSpec.shortName(source.source()));
    link.setMnemonicParsing(false);
    Parts.tip(link, source.source());
    link.setOnAction(event -> train.accept(source));
    return link;
  }

  private static final class RunCell extends ListCell<RunEntry> {
    private final Circle dot = new Circle(4);
    private final Label name = Parts.styled(new Label(), "text-bold");
    private final Label status = Parts.muted("");

    private final Label sweep = Parts.muted("");
    private final HBox content =
        Parts.row(8, dot, Parts.styled(new VBox(1, sweep, name, status), "run-text"));

    RunCell() {
      setPrefWidth(0);
    } // Long names are cut, and never scroll sideways.

    @Override
    protected void updateItem(@Nullable RunEntry entry, boolean empty) {
      super.updateItem(entry, empty);
      setGraphic(entry == null ? null : content);
      pseudoClassStateChanged(
          PseudoClass.getPseudoClass("swept"), entry != null && entry.sweep().isPresent());
      Parts.tip(this, entry == null ? "" : entry.folder().path().toString());
      if (entry != null) {
        name.setText(entry.folder().name());
        // The runs of a sweep begin alike, and differ in the values at the ends of their names.
        name.setTextOverrun(
            entry.sweep().isPresent() ? OverrunStyle.LEADING_ELLIPSIS : OverrunStyle.ELLIPSIS);
        sweep.setText(
            entry.sweep().map(folder -> "Sweep " + folder.path().getFileName()).orElse(""));
        Parts.show(sweep, entry.sweep().isPresent());
        status.setText(
            entry.state() == RunState.FINISHED && !entry.isImported()
                ? entry.status() + " · " + entry.methodTitle()
                : entry.status());
        dot.getStyleClass().setAll("state", entry.state().name().toLowerCase(Locale.ROOT));

        setAccessibleText(name.getText() + ", " + status.getText());
      }
    }
  }
}

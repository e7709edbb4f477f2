package dev.latentlens.app.window;

import dev.latentlens.app.attributes.AttributesView;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.compare.CompareView;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Drops;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.correlations.CorrelationsView;
import dev.latentlens.app.decoded.DecodedView;
import dev.latentlens.app.explore.ExploreView;
import dev.latentlens.app.importing.ImportDialog;
import dev.latentlens.app.matrix.MatrixView;
import dev.latentlens.app.monitor.TrainingView;
import dev.latentlens.app.robot.RobotView;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.scores.ScoresView;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Consent;
import dev.latentlens.app.session.Doors;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunNames;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.shortcuts.ShortcutsView;
import dev.latentlens.app.unmixing.UnmixingView;
import dev.latentlens.app.wizard.TrainingWizard;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.FrozenEncoderMethod;
import dev.latentlens.training.srl.ZooLog;
import dev.latentlens.training.sweep.SweepFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Everything inside the window, and the links between its views. */
final class MainPane extends BorderPane {
  private final Library library;
  private final Look look;
  private final Lane sorting;
  private final ScatterModel scatter;
  private final ExploreView explore;
  private final TabPane tabs = Parts.named("views", new TabPane());
  private final Map<View, Tab> views = new EnumMap<>(View.class);
  private final List<SplitPane> splits = new ArrayList<>();

  MainPane(Library library, Look look) {
    this.library = library;
    this.look = look;
    sorting = library.background().lane("open");
    RunSession session = library.session();
    scatter = new ScatterModel(session, library.background());
    ObservableValue<Boolean> exploring =
        tabs.getSelectionModel().selectedIndexProperty().map(index -> index.intValue() == 0);
    explore = new ExploreView(library, scatter, look, exploring);
    tabs.setAccessibleText("Views");
    tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    add(View.EXPLORE, showing -> explore);
    add(
        View.ATTRIBUTES,
        showing ->
            new AttributesView(
                library,
                showing,
                column -> {
                  scatter.paints().colourBy(new Axis.OfColumn(column));
                  show(View.EXPLORE);
                }));
    add(View.DECODED, showing -> new DecodedView(library, showing));
    add(View.MATRIX, showing -> new MatrixView(library, scatter.paints(), look, showing));
    add(View.CORRELATIONS, showing -> new CorrelationsView(library, look, showing, this::plot));
    add(View.SCORES, showing -> new ScoresView(library, look, showing, this::plot));
    add(View.SHORTCUTS, showing -> new ShortcutsView(library, look, showing));
    add(View.COMPARE, showing -> new CompareView(library, look, showing));
    add(
        View.TRAINING,
        showing ->
            new TrainingView(
                library,
                look,
                showing,
                item -> {
                  session.focus().select(item);
                  show(View.EXPLORE);
                }));
    add(View.ROBOT, showing -> new RobotView(library, scatter, look, showing));

    add(View.UNMIXING, showing -> new UnmixingView(library, scatter, look, showing));
    Placeholder problem = Parts.named("run-problem", new Placeholder());
    Placeholder consent =
        Parts.named(
            "consent",
            new Placeholder(Parts.button("I trust it: run the model", session::giveConsent)));
    Runnable cover =
        () -> {
          String reason = session.problem().get();
          problem.say(reason.isEmpty() ? "" : "This run cannot be opened", reason);
          consent.say(
              session.needsConsent().get() ? "This run contains code" : "", Consent.WARNING);
          tabs.setVisible(!problem.isVisible() && !consent.isVisible());
        };
    Parts.onChange(cover, session.problem(), session.needsConsent());
    cover.run();
    Sidebar sidebar = new Sidebar(library, look, this::train, this::browse, () -> bringIn(null));
    SplitPane split =
        Parts.named(
            "sidebar-split",
            new SplitPane(
                sidebar,
                new VBox(
                    new NoticeBar(library.notices()),
                    Parts.growing(new StackPane(tabs, problem, consent)))));

    SplitPane.setResizableWithParent(sidebar, false);
    splits.add(split);
    splits.addAll(explore.splits());
    setCenter(split);
    setBottom(new StatusBar(library, exploring));
    Drops.accept(this, this::drop);
  }

  /** Adds a tab. Its view is built when first shown, which keeps the start quick. */
  private void add(View view, Function<ObservableValue<Boolean>, Node> content) {
    Tab tab = new Tab(view.title);
    tab.setId("tab-" + view.name().toLowerCase(Locale.ROOT));
    BooleanProperty showing = new SimpleBooleanProperty();
    tab.selectedProperty()
        .addListener(
            (property, before, now) -> {
              if (now && tab.getContent() == null) {
                tab.setContent(content.apply(showing));
              }
              showing.set(now);
            });
    views.put(view, tab);
    tabs.getTabs().add(tab);
  }

  private void plot(Axis across, Axis up) {
    scatter.plotPair(across, up);
    show(View.EXPLORE);
  }

  void show(View view) {
    tabs.getSelectionModel().select(views.get(view));
  }

  ScatterModel scatter() {
    return scatter;
  }

  void startSearch() {
    show(View.EXPLORE);
    explore.startSearch();
  }

  List<SplitPane> splits() {
    return splits;
  }

  void train(DataSpec data) {
    TrainingWizard.show(this, library, look, data)
        .ifPresent(
            method -> show(method instanceof FrozenEncoderMethod ? View.EXPLORE : View.TRAINING));
  }

  void browse() {
    Choosers.folder(this, "Open a run or a folder of data").ifPresent(this::open);
  }

  void bringIn(@Nullable Path file) {
    ImportDialog.show(this, library, file);
  }

  /** Shows an srl-zoo log folder through a run in the workspace, which is made the first time. */
  private void openLog(Path folder) {
    Workspace workspace = library.workspace();
    library
        .exports()
        .make(
            "The run of " + folder.getFileName(),
            job -> {
              ZooLog log = new ZooLog(folder);
              Path place =
                  workspace
                      .runs()
                      .resolve(
                          RunNames.stem(
                              folder.toAbsolutePath().normalize().toString(),
                              log.digest().substring(0, 6)));
              return RunFolder.isRun(place)
                  ? new RunFolder(place)
                  : log.importTo(place, Optional.empty(), workspace, job);
            },
            library::open);
  }

  /** Takes a single picture to the open model, and opens anything else. */
  void drop(Path path) {
    if (PictureFiles.isPicture(path) && library.session().model().get().isPresent()) {
      library.session().focus().open(path);
    } else {
      open(path);
    }
  }

  /** Opens a run, imports a model or embeddings, or takes anything else to the wizard as data. */
  void open(Path path) {
    // A dialog runs its own event loop, which must not hold up the lane's delivery.
    sorting.submit(
        job -> {
          if (!Files.exists(path)) {
            throw new BadInputException(path + ": no such file or folder");
          }
          return Doors.of(path);
        },
        door ->
            Platform.runLater(
                () -> {
                  library.remember(path);
                  switch (door) {
                    case RUN -> library.open(new RunFolder(path));
                    case SWEEP -> library.open(new SweepFolder(path));
                    case LOG -> openLog(path);
                    case IMPORT -> bringIn(path);
                    case WIZARD -> train(new DataSpec(path.toString()));
                  }
                }));
  }
}

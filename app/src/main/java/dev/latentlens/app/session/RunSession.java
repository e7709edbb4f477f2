package dev.latentlens.app.session;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.StatePart;
import dev.latentlens.model.Unmixer;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.selection.Filters;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** The open run: its data, its newest model and their latent space, kept up with training. */
public final class RunSession {
  /** While a frozen encoder's pass goes on, the views take in its points at each such growth. */
  private static final double GROWTH = 1.05;

  private final Datasets datasets;
  private final Lane reading;
  private final Lane loading;
  private final Lane encoding;

  private final Notices notices;
  private final ObjectProperty<Optional<RunEntry>> entry =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<SavedModel>> model =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Dataset>> dataset =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Space>> space =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<List<Dimension>> dimensions = new SimpleObjectProperty<>(List.of());

  private final StringProperty problem = new SimpleStringProperty("");
  private final StringProperty dataProblem = new SimpleStringProperty("");
  private final BooleanProperty needsConsent = new SimpleBooleanProperty();
  private final Consent consent;
  private final Focus focus;
  private final Replay replay;
  private final Notebook notebook;
  private final Selection selection;
  private final ErrorMeter errors;
  private final Timeline timeline = new Timeline(space, this::travelled);
  private @Nullable RunFolder vouchedFor;
  private int itemLimit = Integer.MAX_VALUE;
  private int embeddedShown;
  private boolean behind;
  private boolean sampling;

  RunSession(Workspace workspace, Background background, Notices notices) {
    datasets = new Datasets(workspace);
    consent = new Consent(workspace);
    this.notices = notices;
    reading = background.lane("data").warningTo(notices::add);
    loading = background.lane("model").warningTo(notices::add);
    encoding = background.lane("encode");
    notebook = new Notebook(timeline, background);
    focus = new Focus(model, dataset, space, background);
    replay = new Replay(dataset, focus);
    selection = new Selection(this::filters, background);
    errors = new ErrorMeter(model, space, background);
  }

  public ReadOnlyObjectProperty<Optional<RunEntry>> entry() {
    return entry;
  }

  public ReadOnlyObjectProperty<Optional<SavedModel>> model() {
    return model;
  }

  public ReadOnlyObjectProperty<Optional<Dataset>> dataset() {
    return dataset;
  }

  public ReadOnlyObjectProperty<Optional<Space>> space() {
    return space;
  }

  /** Returns the dimensions, most used first. Without data they span the prior. */
  public ReadOnlyObjectProperty<List<Dimension>> dimensions() {
    return dimensions;
  }

  public Notebook notebook() {
    return notebook;
  }

  /** Returns why the run cannot be shown, or an empty string. */
  public ReadOnlyStringProperty problem() {
    return problem;
  }

  /** Returns why its data cannot be opened, or an empty string. */
  public ReadOnlyStringProperty dataProblem() {
    return dataProblem;
  }

  public ReadOnlyObjectProperty<Lane.Activity> reading() {
    return reading.activity();
  }

  public ReadOnlyObjectProperty<Lane.Activity> encoding() {
    return encoding.activity();
  }

  /** Tells whether the run holds imported code, which waits for {@link #giveConsent}. */
  public ReadOnlyBooleanProperty needsConsent() {
    return needsConsent;
  }

  public void giveConsent() {
    RunFolder run = entry.get().orElseThrow().folder();
    loading.always(() -> consent.give(run));
    loadModel(run);
  }

  /** Lets one run's code be loaded without asking, and without remembering that. */
  public void vouchFor(RunFolder run) {
    vouchedFor = run;
  }

  public Dataset.Medium medium() {
    return dataset.get().map(data -> data.origin().medium()).orElse(Dataset.Medium.PICTURES);
  }

  public Focus focus() {
    return focus;
  }

  /** Returns the open model as something that it may be able to do. */
  public <C> Optional<C> modelAs(Class<C> capability) {
    return model.get().flatMap(saved -> saved.model().as(capability));
  }

  public Replay replay() {
    return replay;
  }

  /** Returns the parts of a state that is divided between losses, and otherwise none. */
  public List<StatePart> parts() {
    return model
        .get()
        .map(saved -> saved.model().parts())
        .filter(parts -> parts.size() > 1)
        .orElse(List.of());
  }

  /**
   * Returns up to so many of the most used dimensions. The parts of a divided state get equal
   * shares, in their order. An unmixer's few are all given, as they come.
   */
  public List<Dimension> leading(int most) {
    List<StatePart> parts = parts();
    if (modelAs(Unmixer.class).isPresent()) {
      return dimensions.get();
    }
    return parts.isEmpty()
        ? dimensions.get().stream().limit(most).toList()
        : parts.stream()
            .flatMap(
                part ->
                    dimensions.get().stream()
                        .filter(dimension -> part.has(dimension.index()))
                        .limit(Math.max(1, most / parts.size())))
            .toList();
  }

  public Selection selection() {
    return selection;
  }

  public ErrorMeter errors() {
    return errors;
  }

  /** Returns the data's columns, and the reconstruction error if the model has one. */
  public List<Column> columns() {
    return dataset.get().stream()
        .flatMap(data -> Stream.concat(data.columns().stream(), errors.column().get().stream()))
        .toList();
  }

  /** Returns what can choose among the items as they are now, on any thread. */
  public Optional<Filters> filters() {
    return space
        .get()
        .map(
            now ->
                new Filters(now.codes(), now.dataset().count(), columns(), notebook.notes().get()));
  }

  public Timeline timeline() {
    return timeline;
  }

  private void travelled() {
    cancelEncoding();
    behind = false;
    loadModel(entry.get().orElseThrow().folder());
  }

  /** Sets how many items are encoded at most, unless the codes of all are cached. */
  public void limitItems(int limit) {
    itemLimit = limit;
  }

  /** Leaves the plots with the sample that they have. */
  public void cancelEncoding() {
    encoding.cancel();
    sampling = false;
  }

  public void cancelReading() {
    reading.cancel();
    withoutData("Reading the data was cancelled.");
  }

  /** Tells the run where its data is now. */
  public void locateData(Path place) {
    readData((data, job) -> data.relocate(new DataSpec(place.toString()), job));
  }

  public void retryData() {
    readData((data, job) -> {});
  }

  /** Takes in the newest state of a run, which may be another than before. */
  void show(RunEntry next) {
    Optional<RunEntry> before =
        entry
            .get()
            .filter(
                old -> old.folder().equals(next.folder()) && itemsOf(old).equals(itemsOf(next)));
    if (before.isEmpty()) {
      open(next);
    } else if (!before.get().equals(next)) {
      entry.set(Optional.of(next));
      if (timeline.pastStep().get().isEmpty()
          && (savedStep(before.get()) != savedStep(next)
              || isTraining(before.get()) != isTraining(next)
              || before.get().embedding().isPresent() != next.embedding().isPresent()
              || next.embedding()
                  .filter(pass -> pass.done() > GROWTH * embeddedShown)
                  .isPresent())) {
        embeddedShown = next.embedding().map(Manifest.Embedding::done).orElse(0);
        // A sample that takes longer than the gap between checkpoints must still get to finish.
        behind = sampling && isTraining(next);
        if (!behind) {
          loadModel(next.folder());
        }
      }
    }
  }

  /** A frozen encoder's pass takes new files in and broken ones out, and so renumbers the items. */
  private static Optional<List<Object>> itemsOf(RunEntry run) {
    return Optional.ofNullable(run.manifest())
        .map(manifest -> List.of(manifest.data().fingerprint(), manifest.data().count()));
  }

  private static int savedStep(RunEntry run) {
    return run.manifest() == null ? 0 : run.manifest().status().step();
  }

  private static boolean isTraining(RunEntry run) {
    return run.isBusy() && run.state() != RunState.PAUSED;
  }

  void close() {
    List.of(reading, loading, encoding).forEach(Lane::cancel);
    sampling = false;
    behind = false;
    embeddedShown = 0;
    focus.clear();
    selection.clear();
    timeline.clear();
    replaceModel(Optional.empty());
    space.set(Optional.empty());
    dataset.set(Optional.empty());
    dimensions.set(List.of());
    notebook.close();
    dataProblem.set("");
    needsConsent.set(false);
  }

  /** Closes the run, and shows none. */
  void forget() {
    close();
    problem.set("");
    entry.set(Optional.empty());
  }

  private void open(RunEntry next) {
    close();
    problem.set(next.problem());
    entry.set(Optional.of(next));
    if (next.manifest() != null) {
      notebook.open(next.folder());
      loadModel(next.folder());
      retryData();
    }
  }

  private void readData(BiConsumer<RunData, Lane.Job> first) {
    RunFolder run = entry.get().orElseThrow().folder();
    dataProblem.set("");
    reading.submit(
        job -> {
          RunData data = new RunData(run, datasets);
          first.accept(data, job);
          Dataset opened = data.open(job);
          // The views ask for classes on their own thread, and must find them worked out.
          opened.columns().forEach(Column::classes);
          return opened;
        },
        opened -> {
          dataset.set(Optional.of(opened));
          encode();
        },
        failure -> withoutData(Notices.explain(failure)));
  }

  private void withoutData(String reason) {
    dataProblem.set(reason);
    encode();
  }

  private void loadModel(RunFolder run) {
    boolean vouched = run.equals(vouchedFor);
    boolean past = timeline.pastStep().get().isPresent();
    Function<Lane.Job, SavedModel> loader = timeline.loader(run);
    loading.<Optional<SavedModel>>submit(
        job -> vouched || consent.covers(run) ? Optional.of(loader.apply(job)) : Optional.empty(),
        loaded -> {
          problem.set("");
          needsConsent.set(loaded.isEmpty());
          replaceModel(loaded);
          encode();
        },
        failure -> {
          if (past) {
            notices.add(failure);
            timeline.travel(OptionalInt.empty());
          } else {
            needsConsent.set(false);
            problem.set(Notices.explain(failure));
          }
        });
  }

  private void replaceModel(Optional<SavedModel> next) {
    Optional<SavedModel> old = model.get();
    model.set(next);
    old.ifPresent(saved -> loading.always(saved::close));
  }

  private void encode() {
    SavedModel saved = model.get().orElse(null);
    Dataset data = dataset.get().orElse(null);
    if (saved != null && data != null && entry.get().orElseThrow().embedding().isPresent()) {
      boolean enough =
          entry.get().orElseThrow().embedding().orElseThrow().done() >= FrozenEncoder.MIN_EMBEDDED;
      sampling = true;
      encoding.submit(
          job -> enough ? SpaceLoader.embedded(saved, data) : Optional.<Space>empty(),
          found -> {
            found.ifPresent(this::showSpace);
            catchUp();
          },
          this::giveUp);
    } else if (saved != null && data != null) {
      sampling = isTraining(entry.get().orElseThrow());
      int limit =
          (sampling && modelAs(FrozenEncoder.class).isEmpty()) || saved.past()
              ? Math.min(SpaceLoader.FIRST_SAMPLE, itemLimit)
              : itemLimit;
      Optional<Space> known = timeline.known(saved, data);
      known.ifPresent(this::showSpace);
      int shown = known.map(Space::count).orElse(0);
      if (shown >= Math.min(limit, data.count())) {
        sampling = false;
        return;
      }
      encoding.submit(
          job ->
              SpaceLoader.load(
                  saved,
                  data,
                  limit,
                  job,
                  focus::giveWay,
                  part -> {
                    if (part.count() > shown) {
                      showSpace(part);
                    }
                  }),
          done -> {
            showSpace(done);
            catchUp();
          },
          this::giveUp);
    } else if (saved != null && !dataProblem.get().isEmpty()) {
      dimensions.set(
          Space.spanned(
              saved.model(),
              IntStream.range(0, saved.model().latents()).mapToObj(Dimension::ofPrior).toList()));
      focus.startWithoutItem();
    }
  }

  private void giveUp(Throwable failure) {
    notices.add(failure);
    catchUp();
  }

  private void catchUp() {
    sampling = false;
    if (behind) {
      behind = false;
      loadModel(entry.get().orElseThrow().folder());
    }
  }

  private void showSpace(Space next) {
    dimensions.set(timeline.arrive(next, model.get().filter(SavedModel::past).isPresent()));
    space.set(Optional.of(next));
    if (focus.item().get().isEmpty() && focus.wantedIndex() == Focus.OUTSIDE) {
      focus.select(next.showpiece());
    }
  }
}

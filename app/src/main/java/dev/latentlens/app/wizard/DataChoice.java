package dev.latentlens.app.wizard;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.SettingsForm;
import dev.latentlens.app.controls.Trouble;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Column;
import dev.latentlens.data.Cube;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.download.Download;
import dev.latentlens.download.Downloader;
import dev.latentlens.files.Workspace;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.Progress;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The data that the wizard is on: what was named, how it is to be read, and what was found. */
final class DataChoice {
  /**
   * What was found.
   *
   * @param checked false while its files have only been listed
   */
  record Preview(Dataset dataset, boolean checked) {}

  final Glimpse glimpse;

  final StringProperty source = new SimpleStringProperty("");
  final ObjectProperty<Map<String, String>> options = new SimpleObjectProperty<>(Map.of());
  final ObjectProperty<Optional<Preview>> preview = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Trouble> trouble = new SimpleObjectProperty<>(Trouble.NONE);
  final Lane lane;

  private final Workspace workspace;
  private boolean spectral;

  DataChoice(Workspace workspace, Background background) {
    this.workspace = workspace;
    lane = background.lane("preview");
    glimpse = new Glimpse(background);
    // A preview made under other options must not be trained on.
    options.addListener(
        (property, before, now) ->
            fail("The options have changed. Press Apply to read the data with them."));
  }

  /** Lists the options of the current source. */
  List<Setting<?>> settings() {
    return Builtins.ALL.stream()
        .filter(entry -> entry.source().equals(source.get()))
        .findFirst()
        .map(Builtins.Entry::settings)
        .orElse(
            ReadOptions.ALL.stream()
                .filter(option -> !option.equals(ReadOptions.FACTORS))
                .sorted(
                    Comparator.comparing(
                        option -> isSpectral() != ReadOptions.SPECTRAL.contains(option)))
                .toList());
  }

  boolean isSpectral() {
    return spectral;
  }

  /** Tells whether the source could be a spectral image as well as what it was taken for. */
  boolean mayBeSpectral() {
    return !options.get().containsKey(ReadOptions.READ_AS.name())
        && source.get().matches("(?i).*\\.(npy|npz|mat|h5|hdf5)")
        && preview
            .get()
            .map(shown -> shown.dataset().shape().channels() == 1)
            .orElse(!trouble.get().message().isEmpty());
  }

  void load(DataSpec spec) {
    options.set(spec.options());
    begin(spec.source());
    glimpse.search(spec.source());
    lane.submit(
        job ->
            new Datasets(workspace)
                .glance(spec, DataOptions.forTraining(), job)
                .map(listed -> ready(listed, false))
                .orElseGet(() -> read(spec, job)),
        found -> {
          spectral = found.dataset().cube().isPresent();
          if (found.checked() || found.dataset().origin().medium() != Dataset.Medium.PICTURES) {
            glimpse.sample(found.dataset());
          }
          preview.set(Optional.of(found));
        },
        this::refuse);
  }

  private Preview read(DataSpec spec, Progress progress) {
    return ready(new Datasets(workspace).open(spec, DataOptions.forTraining(), progress), true);
  }

  /** The pages ask for classes at each keystroke, and must find them worked out. */
  private static Preview ready(Dataset dataset, boolean checked) {
    dataset.columns().forEach(Column::classes);
    dataset.cube().ifPresent(Cube::suggestedMaterials);
    return new Preview(dataset, checked);
  }

  /**
   * Reads every file of data that has only been listed, to name the broken ones. Nothing waits for
   * it.
   */
  void check() {
    preview
        .get()
        .filter(shown -> !shown.checked())
        .ifPresent(
            shown ->
                lane.submit(
                    job -> Optional.of(read(shown.dataset().origin().spec(), job)),
                    preview::set,
                    // The later pages may be showing it by now, so the preview stays.
                    failure -> trouble.set(Trouble.of(failure))));
  }

  private void refuse(Throwable failure) {
    glimpse.clear();
    preview.set(Optional.empty());
    trouble.set(Trouble.of(failure));
  }

  void reload() {
    load(new DataSpec(source.get(), options.get()));
  }

  void answer(String option, String value) {
    load(new DataSpec(source.get(), SettingsForm.with(options.get(), option, value)));
  }

  /** Fetches a public dataset into the workspace, and then loads it. */
  void download(Download download) {
    Path folder = workspace.downloads().resolve(download.name());
    begin(folder.toString());
    lane.submit(
        job -> {
          return new DataSpec(Downloader.fetch(download.mirrored(), folder, job).toString());
        },
        this::load,
        failure -> trouble.set(Trouble.of(failure)));
  }

  private void begin(String named) {
    glimpse.clear();
    preview.set(Optional.empty());
    trouble.set(Trouble.NONE);
    source.set(named);
  }

  void cancel() {
    fail("It was cancelled.");
  }

  private void fail(String reason) {
    lane.cancel();
    glimpse.clear();
    preview.set(Optional.empty());
    trouble.set(source.get().isEmpty() ? Trouble.NONE : new Trouble(reason, "", Map.of()));
  }
}

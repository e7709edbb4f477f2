package dev.latentlens.app.wizard;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.SettingsForm;
import dev.latentlens.app.controls.Trouble;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.Samples;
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
import dev.latentlens.viz.picture.Pixels;
import java.nio.file.Path;
import java.util.Arrays;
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
  private static final int THUMBNAILS = 20;

  record Preview(Dataset dataset, List<Pixels> thumbnails) {}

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
    lane.submit(
        job -> {
          Dataset dataset = new Datasets(workspace).open(spec, DataOptions.forTraining(), job);
          // The pages ask for classes at each keystroke, and must find them worked out.
          dataset.columns().forEach(Column::classes);
          dataset.cube().ifPresent(Cube::suggestedMaterials);
          return Optional.of(
              new Preview(
                  dataset,
                  Arrays.stream(Samples.of(dataset, THUMBNAILS))
                      .mapToObj(dataset::picture)
                      .map(Pictures::pixels)
                      .toList()));
        },
        found -> {
          spectral = found.orElseThrow().dataset().cube().isPresent();
          preview.set(found);
        },
        failure -> trouble.set(Trouble.of(failure)));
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
          Downloader.fetch(download.mirrored(), folder, job);
          return new DataSpec(folder.toString());
        },
        this::load,
        failure -> trouble.set(Trouble.of(failure)));
  }

  private void begin(String named) {
    preview.set(Optional.empty());
    trouble.set(Trouble.NONE);
    source.set(named);
  }

  void cancel() {
    fail("It was cancelled.");
  }

  private void fail(String reason) {
    lane.cancel();
    preview.set(Optional.empty());
    trouble.set(source.get().isEmpty() ? Trouble.NONE : new Trouble(reason, "", Map.of()));
  }
}

package dev.latentlens.training;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Extended;
import dev.latentlens.data.SplitNames;
import dev.latentlens.files.Json;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedSelection;
import dev.latentlens.selection.Filters;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import dev.latentlens.training.method.CommonSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The part of a dataset that a run may train on. Everything else about the run uses the whole. */
public final class Subset {
  /** A run's own copy of the selection, so that it can go on whatever becomes of the original. */
  private static final String FILE = "selection.json";

  private final List<String> conditions;
  private final Optional<SavedSelection> selection;

  private Subset(Settings settings, Optional<SavedSelection> selection) {
    conditions =
        Arrays.stream(settings.get(CommonSettings.SUBSET).split(";", -1))
            .filter(text -> !text.isBlank())
            .toList();
    this.selection = selection;
  }

  /** Reads what the settings of a new run ask for. */
  public static Subset asked(Settings settings, Dataset dataset) {
    String name = settings.get(CommonSettings.SELECTION);
    String place = settings.get(CommonSettings.SELECTION_RUN);
    if (name.isEmpty() != place.isEmpty()) {
      throw new BadInputException(
          "selection and selection_run go together: a selection's name, and the run that it is saved in");
    } else if (name.isEmpty()) {
      return new Subset(settings, Optional.empty());
    }
    RunFolder run = new RunFolder(Path.of(place));
    if (!run.manifest().data().fingerprint().equals(dataset.origin().fingerprint())) {
      throw new BadInputException(
          place + ": was made with other data, so its selections mean other items");
    }
    List<SavedSelection> saved = run.notes().selections();
    return new Subset(
        settings,
        Optional.of(
            saved.stream()
                .filter(found -> found.name().equals(name))
                .findFirst()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            place
                                + ": has no selection \""
                                + name
                                + "\""
                                + (saved.isEmpty()
                                    ? ""
                                    : Spelling.hint(
                                        name,
                                        saved.stream().map(SavedSelection::name).toList()))))));
  }

  static Subset of(RunFolder run, Settings settings) {
    try {
      return new Subset(
          settings,
          settings.get(CommonSettings.SELECTION).isEmpty()
              ? Optional.empty()
              : Optional.of(Json.read(run.modelFolder().resolve(FILE), SavedSelection.class)));
    } catch (IOException e) {
      throw run.damaged("model/" + FILE, e);
    }
  }

  void writeInto(Path modelFolder) throws IOException {
    if (selection.isPresent()) {
      Json.write(modelFolder.resolve(FILE), selection.get());
    }
  }

  /**
   * Returns the dataset with every item outside the subset in its test split, which is left alone.
   */
  public Dataset marked(Dataset dataset) {
    if (conditions.isEmpty() && selection.isEmpty()) {
      return dataset;
    }
    BitSet inside = new BitSet();
    inside.set(0, dataset.count());
    selection.ifPresent(saved -> inside.and(saved.among(dataset.count())));
    Filters filters = Filters.byColumns(dataset.count(), dataset.columns());
    conditions.forEach(condition -> inside.and(filters.condition(condition)));
    int[] chosen = inside.stream().toArray();
    int[] published = SplitNames.select(SplitNames.TRAIN, dataset.columns(), chosen, item -> item);
    int[] training = published.length > 0 ? published : chosen;
    if (training.length < 2) {
      throw new BadInputException(
          "the subset leaves "
              + training.length
              + " of the "
              + dataset.count()
              + " items to train on, and training needs at least two");
    }
    byte[] parts = new byte[dataset.count()];
    Arrays.fill(parts, (byte) SplitNames.ALL.indexOf(SplitNames.TEST));
    for (int item :
        SplitNames.select(SplitNames.VALIDATION, dataset.columns(), chosen, item -> item)) {
      parts[item] = (byte) SplitNames.ALL.indexOf(SplitNames.VALIDATION);
    }
    for (int item : training) {
      parts[item] = (byte) SplitNames.ALL.indexOf(SplitNames.TRAIN);
    }
    return Extended.of(dataset)
        .with(
            Stream.concat(
                    dataset.columns().stream()
                        .filter(column -> !column.name().equals(Column.SPLIT)),
                    Stream.of(
                        new Column(
                            Column.SPLIT,
                            Column.Kind.CATEGORY,
                            SplitNames.ALL,
                            parts.length,
                            item -> parts[item])))
                .toList());
  }
}

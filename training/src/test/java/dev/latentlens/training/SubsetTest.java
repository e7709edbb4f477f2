package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.model.Recipe;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.Safetensors;
import dev.latentlens.run.SavedModel;
import dev.latentlens.run.SavedSelection;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubsetTest {
  @TempDir Path home;

  @Test
  void aRunKeepsItsOwnCopyOfASelectionAndOfFeatures() throws IOException {
    RunFolder source =
        Fixtures.create(home, "source", "dfc-vae", "steps", "2", "network", "convolutional");
    Fixtures.train(source);
    BitSet firstRows = new BitSet();
    firstRows.set(0, 33);
    source.updateNotes(notes -> notes.withSelection(SavedSelection.of("top", firstRows)));
    String place = source.path().toString();
    assertThatThrownBy(
            () -> Fixtures.create(home, "no", "tae", "selection", "tip", "selection_run", place))
        .hasMessageContaining("did you mean \"top\"");
    RunFolder run =
        Fixtures.create(
            home,
            "run",
            "dfc-vae",
            "steps",
            "2",
            "validation",
            "0",
            "selection",
            "top",
            "selection_run",
            place,
            "subset",
            "x=..4",
            "features",
            place);
    float[] learned =
        source
            .checkpoints()
            .newest(Progress.NONE)
            .orElseThrow()
            .tensors()
            .get("encoder.conv1.weight")
            .values();
    source.delete();
    assertThat(run.manifest().split()).isEqualTo(new Manifest.Split(15, 0, 106));
    assertThat(Safetensors.read(run.startingWeights()).get("frozen.encoder.conv1.weight").values())
        .isEqualTo(learned);
    assertThat(Fixtures.train(run).state()).isEqualTo(RunState.FINISHED);
    assertThat(Fixtures.data(run).count()).isEqualTo(121);
  }

  @Test
  void whatIsOutsideTheSubsetIsNeverLearned() throws IOException {
    RunFolder run =
        Fixtures.create(home, "run", "ada-ae", "steps", "80", "subset", "x=0..2; y=0..2");
    Fixtures.train(run);
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      float[] farCorner =
          Recipe.decode(
              saved.model(), List.of(Recipe.of(saved.model(), Fixtures.data(run).picture(120))));
      assertThat(farCorner[255]).isLessThan(0.02f);
    }
    assertThatThrownBy(() -> Fixtures.create(home, "none", "tae", "subset", "x=50.."))
        .hasMessageContaining("leaves 0 of the 121");
    assertThat(home.resolve("none")).doesNotExist();
  }
}

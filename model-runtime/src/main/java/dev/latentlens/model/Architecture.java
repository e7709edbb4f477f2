package dev.latentlens.model;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Workspace;
import dev.latentlens.nn.Parameters;
import dev.latentlens.task.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;

/**
 * All that is needed, beside the run's other files, to rebuild a model. It is stored in the run.
 */
public interface Architecture {
  /** Names the record in {@code run.json}. */
  String kind();

  PictureShape shape();

  int latents();

  /** Returns the names that the dimensions start with, if they mean something from the start. */
  default List<String> dimensionNames() {
    return List.of();
  }

  /** Returns data of this shape as the model takes it. */
  default Dataset seen(Dataset dataset) {
    return dataset;
  }

  /** A network of ours, whose weights are in the checkpoints. */
  interface Network extends Architecture {
    /** Adds the model's weights to {@code parameters}, which the model then owns. */
    Model build(Parameters parameters);
  }

  /** A network behind a {@link FrozenEncoder}, which passes over the data before any training. */
  interface Frozen extends Network {
    /** Builds the model with what that pass has left in a run's model folder. */
    Model build(Parameters parameters, Path folder);

    /**
     * Returns data that has its {@link Originals} as the model takes it.
     *
     * @param checked whether to decode what has never been, so that broken files are left out
     */
    Dataset seen(Dataset originals, Workspace workspace, boolean checked, Progress progress);
  }

  /** Names a family's architecture. It is found through {@link ServiceLoader}. */
  interface Kind {
    String name();

    Class<? extends Architecture> type();
  }

  /** A model made elsewhere, whose files were copied into the run. */
  interface Imported extends Architecture {
    /** Returns the names of its files. */
    List<String> files();

    /** Tells whether opening it runs code that came with it. */
    boolean isCode();

    Model open(Path folder);
  }
}

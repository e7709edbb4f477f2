package dev.latentlens.training.method;

import dev.latentlens.download.Hub;
import dev.latentlens.download.HubModel;
import dev.latentlens.nn.ResNet;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Safetensors;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The weights that a user supplies for a ResNet to start from: a file, a model's folder, or its
 * name on the hub. An empty text means none.
 */
public record ImageNetWeights(String file) {
  /** Lists the model that must be in the cache before {@link #read}, if it is named. */
  public List<HubModel> downloads() {
    return HubModel.unlessLocal(file).stream().toList();
  }

  private Path path() {
    return HubModel.unlessLocal(file)
        .map(
            model ->
                Hub.standard()
                    .cache()
                    .find(model)
                    .orElseThrow(
                        () ->
                            new BadInputException("weights " + file + ": has not been downloaded"))
                    .weights())
        .orElseGet(
            () ->
                Files.isDirectory(Path.of(file)) ? Path.of(file, HubModel.WEIGHTS) : Path.of(file));
  }

  /** Fails if it is a path and is not there. It is quick enough for each keystroke. */
  public void check() {
    if (!file.isEmpty() && downloads().isEmpty() && !Files.isRegularFile(path())) {
      throw new BadInputException("weights " + path() + ": no such file");
    }
  }

  /** Reads those of one network, and puts a prefix before their names. */
  public Map<String, Weights> read(ResNet network, String prefix) {
    try {
      return file.isEmpty() ? Map.of() : network.among(Safetensors.read(path()), prefix);
    } catch (IOException e) {
      throw new BadInputException(file + ": " + BadInputException.reason(e), e);
    }
  }
}

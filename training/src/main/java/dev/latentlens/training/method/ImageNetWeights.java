package dev.latentlens.training.method;

import dev.latentlens.nn.ResNet;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Safetensors;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * The file of weights that a user supplies for a ResNet to start from. An empty name means none.
 */
public record ImageNetWeights(String file) {
  /** Fails if it is named and is not there. It is quick enough for each keystroke. */
  public void check() {
    if (!file.isEmpty() && !Files.isRegularFile(Path.of(file))) {
      throw new BadInputException("weights " + file + ": no such file");
    }
  }

  /** Reads those of one network, and puts a prefix before their names. */
  public Map<String, Weights> read(ResNet network, String prefix) {
    try {
      return file.isEmpty() ? Map.of() : network.among(Safetensors.read(Path.of(file)), prefix);
    } catch (IOException e) {
      throw BadInputException.at(Path.of(file), e);
    }
  }
}

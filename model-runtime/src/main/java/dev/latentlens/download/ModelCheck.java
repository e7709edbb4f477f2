package dev.latentlens.download;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Looks at a model's files before they enter the cache. It is found through {@link ServiceLoader},
 * and throws an {@link IOException} that says what is wrong.
 */
public interface ModelCheck {
  /** Looks at a folder that holds the small files, before the weights are fetched. */
  void configuration(Path folder) throws IOException;

  /** Looks at it again with the weights in it. */
  void weights(Path folder) throws IOException;
}

package dev.latentlens.families.pretrained;

import dev.latentlens.download.ModelCheck;
import java.io.IOException;
import java.nio.file.Path;

/** Keeps a download out of the cache unless it is a backbone that can be run. */
public final class BackboneCheck implements ModelCheck {
  /** For the service loader. */
  public BackboneCheck() {}

  @Override
  public void configuration(Path folder) throws IOException {
    Checkpoint.read(folder);
  }

  @Override
  public void weights(Path folder) throws IOException {
    Checkpoint.read(folder).weights();
  }
}

package dev.latentlens.files;

import java.nio.file.Path;

/** The folder that holds the user's runs and everything that the program keeps for itself. */
public record Workspace(Path root) {
  public static final String VARIABLE = "LATENTLENS_HOME";

  /** Returns {@code LATENTLENS_HOME}, or else the platform's folder for application data. */
  public static Workspace standard() {
    Path home = Path.of(System.getProperty("user.home"));
    String system = System.getProperty("os.name");
    Path fallback;
    if (system.startsWith("Windows")) {
      fallback = variable("LOCALAPPDATA", home.resolve("AppData/Local")).resolve("LatentLens");
    } else if (system.startsWith("Mac")) {
      fallback = home.resolve("Library/Application Support/LatentLens");
    } else {
      fallback =
          variable("XDG_DATA_HOME", variable("HOME", home).resolve(".local/share"))
              .resolve("latentlens");
    }
    return new Workspace(variable(VARIABLE, fallback).toAbsolutePath());
  }

  public Path runs() {
    return root.resolve("runs");
  }

  /** Returns where decoded pictures are cached. It is safe to delete. */
  public Path datasets() {
    return root.resolve("datasets");
  }

  /** Returns where the CNNs that shortcuts are compared with are kept. It is safe to delete. */
  public Path comparisons() {
    return root.resolve("comparisons");
  }

  /** Returns where what pretrained encoders made of pictures is kept. It is safe to delete. */
  public Path embeddings() {
    return root.resolve("embeddings");
  }

  /** Returns the file that remembers the hashes of data's files. It is safe to delete. */
  public Path fileHashes() {
    return root.resolve("hashes.bin");
  }

  public Path downloads() {
    return root.resolve("downloads");
  }

  private static Path variable(String name, Path fallback) {
    String value = System.getenv(name);
    return value == null || value.isBlank() ? fallback : Path.of(value);
  }
}

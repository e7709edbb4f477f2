package dev.latentlens.app.session;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.files.Workspace;
import java.nio.file.Files;
import java.util.stream.IntStream;

/** Proposes names for the runs that the window makes. */
public final class RunNames {
  private RunNames() {}

  /** Returns a name that is not taken, from what the run is made of and what kind it is. */
  public static String free(Workspace workspace, String source, String kind) {
    String stem =
        Phrases.shortName(source)
                .replaceFirst("(?<=.)\\.\\w{2,7}$", "")
                .replaceAll("[^\\p{L}\\p{N}_-]+", "-")
                .replaceAll("^-|-$|(?<=.{40}).*", "")
            + "-"
            + kind;
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> n == 1 ? stem : stem + "-" + n)
        .filter(name -> !Files.exists(workspace.runs().resolve(name)))
        .findFirst()
        .orElseThrow();
  }
}

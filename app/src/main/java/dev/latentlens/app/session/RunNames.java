package dev.latentlens.app.session;

import dev.latentlens.data.DataSpec;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Proposes and checks the names of runs. */
public final class RunNames {
  private static final Pattern NAME =
      Pattern.compile("[^.\\\\/:*?\"<>|\\p{Cntrl}][^\\\\/:*?\"<>|\\p{Cntrl}]{0,79}");

  private RunNames() {}

  /** Says why a run cannot have a name, given where a run of a name would be. */
  public static Optional<String> problem(Function<String, Path> place, String name) {
    if (!NAME.matcher(name.strip()).matches()) {
      return Optional.of(
          "Give a name of up to 80 characters, with no dot at the start and none of \\ / : * ? \" < > |");
    }
    return Files.exists(place.apply(name.strip()))
        ? Optional.of("There is already a run of this name.")
        : Optional.empty();
  }

  /** Returns a name that is not taken, from what the run is made of and what kind it is. */
  public static String free(Workspace workspace, String source, String kind) {
    return String.valueOf(
        SafeFiles.free(workspace.runs().resolve(stem(source, kind)), "").getFileName());
  }

  /** Returns such a name, whether or not it is taken. */
  public static String stem(String source, String kind) {
    return DataSpec.shortName(source)
            .replaceFirst("(?<=.)\\.\\w{2,7}$", "")
            .replaceAll("[^\\p{L}\\p{N}_-]+", "-")
            .replaceAll("^-|-$|(?<=.{40}).*", "")
        + "-"
        + kind;
  }
}

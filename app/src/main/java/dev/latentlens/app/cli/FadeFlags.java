package dev.latentlens.app.cli;

import dev.latentlens.edit.Fade;
import dev.latentlens.edit.FadeRequest;
import dev.latentlens.run.SavedModel;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that sets attributes and saved directions on whatever a command decodes. */
final class FadeFlags {
  @Option(
      names = "--attribute",
      paramLabel = "NAME=VALUE",
      description =
          "Set an attribute or a saved direction, to a value's name or a number. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  List<FadeRequest> requests(SavedModel saved) {
    return Subcommand.assignments("--attribute", assignments).entrySet().stream()
        .map(
            given ->
                FadeRequest.parse(
                    FadeRequest.named(Fade.of(saved.model(), saved.run().notes()), given.getKey()),
                    given.getValue()))
        .toList();
  }
}

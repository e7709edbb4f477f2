package dev.latentlens.app.cli;

import dev.latentlens.app.session.Samples;
import dev.latentlens.data.Dataset;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads pictures that a command names by an item's number or by a file. */
final class Subjects {
  private final SavedModel saved;
  private final Supplier<Dataset> opener;
  private @Nullable Dataset dataset;

  /** The data is only opened if an item is asked for, so that files work without it. */
  Subjects(SavedModel saved, Supplier<Dataset> opener) {
    requireDecoder(saved);
    this.saved = saved;
    this.opener = opener;
  }

  static void requireDecoder(SavedModel saved) {
    if (saved.model().as(Decoder.class).isEmpty()) {
      throw new BadInputException(
          saved.run().path()
              + ": this model has no decoder"
              + (saved.model().as(FrozenEncoder.class).isPresent()
                  ? " yet; train --resume with --steps trains one"
                  : ""));
    }
  }

  Dataset dataset() {
    if (dataset == null) {
      dataset = opener.get();
    }
    return dataset;
  }

  /** Reads an item's number. Anything else is taken for a file. */
  static OptionalInt item(String text, Dataset dataset) {
    return isNumber(text)
        ? OptionalInt.of(Subcommand.number("an item's number", text, 0, dataset.count() - 1))
        : OptionalInt.empty();
  }

  private static boolean isNumber(String text) {
    return text.matches("\\d+");
  }

  Subject named(String text) {
    return isNumber(text)
        ? Subject.of(saved.model(), dataset(), item(text, dataset()).orElseThrow())
        : Subject.of(saved, Path.of(text));
  }

  List<Subject> sample(int count) {
    return Arrays.stream(Samples.of(dataset(), count))
        .mapToObj(item -> Subject.of(saved.model(), dataset(), item))
        .toList();
  }
}

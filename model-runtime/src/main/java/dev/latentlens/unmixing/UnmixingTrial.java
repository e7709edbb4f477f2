package dev.latentlens.unmixing;

import dev.latentlens.analysis.metric.UnmixingErrors;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Reference;
import dev.latentlens.model.Unmixer;
import dev.latentlens.spectral.Angles;
import dev.latentlens.task.Progress;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures a model against an image and its reference. */
public final class UnmixingTrial {
  private UnmixingTrial() {}

  public static UnmixingErrors.Measured measure(
      Unmixer model, Cube cube, int[] items, Progress progress) {
    Optional<Reference> truth = Matching.of(model, cube);
    Optional<Matrix> shares = truth.flatMap(Reference::abundances);
    int count = model.materials().size();
    List<UnmixingErrors.Gap> abundances =
        Stream.generate(UnmixingErrors.Gap::new).limit(count).toList();
    UnmixingErrors.Gap spectra = new UnmixingErrors.Gap();
    UnmixingErrors.Gap image = new UnmixingErrors.Gap();
    UnmixedImage.inParts(
        model,
        cube,
        items,
        progress,
        part -> {
          image.add(part.mixture().spectra().values(), part.measured().values());
          Optional<Matrix> known = shares.map(all -> all.select(part.items()));
          for (int k = 0; known.isPresent() && k < count; k++) {
            abundances.get(k).add(part.unmixing().codes().column(k), known.get().column(k));
          }
          for (int row = 0;
              truth.flatMap(Reference::spectra).isPresent() && row < part.items().length;
              row++) {
            spectra.add(
                part.mixture().endmembers().slice(row * count, (row + 1) * count).values(),
                truth.orElseThrow().spectraOf(part.items()[row]).orElseThrow().values());
          }
        });
    Matrix own = model.endmembers();
    return new UnmixingErrors.Measured(
        model.materials(),
        abundances,
        spectra,
        image,
        truth.flatMap(Reference::spectra).stream()
            .flatMapToDouble(
                known ->
                    IntStream.range(0, count).mapToDouble(k -> Angles.between(own, k, known, k)))
            .toArray(),
        cube.reference()
            .map(
                known ->
                    truth.isEmpty()
                        ? "the reference has "
                            + known.names().size()
                            + " materials, and the model has "
                            + count
                        : "the reference has no " + (shares.isEmpty() ? "abundances" : "spectra"))
            .orElse("it needs a reference; train with --set truth=FILE"));
  }
}

package dev.latentlens.app.unmixing;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Cube;
import dev.latentlens.data.CubeDataset;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Reference;
import dev.latentlens.model.Unmixer;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Engine;
import dev.latentlens.unmixing.Lattice;
import dev.latentlens.unmixing.Matching;
import dev.latentlens.unmixing.UnmixedImage;
import dev.latentlens.viz.style.Palette;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/**
 * Unmixes the open image while its maps are being looked at: coarsely at once, and then every
 * pixel.
 */
final class MapsModel {
  private static final int FIRST_PIXELS = 20_000;

  /**
   * One map.
   *
   * @param colours gives the colour of each of the lattice's items
   */
  record Layer(String title, String group, IntUnaryOperator colours) {}

  /** The maps of one checkpoint, with the reference in the model's order. */
  record Maps(Cube cube, Lattice lattice, List<Layer> layers, Optional<Reference> truth) {}

  final ObjectProperty<Optional<Maps>> maps = new SimpleObjectProperty<>(Optional.empty());
  final Lane lane;

  private final RunSession session;
  private final ObservableValue<Boolean> showing;
  private List<?> asked = List.of();

  MapsModel(RunSession session, Background background, ObservableValue<Boolean> showing) {
    this.session = session;
    this.showing = showing;
    lane = background.lane("maps");
    Parts.onChange(this::update, session.model(), session.dataset(), showing);
    update();
  }

  private void update() {
    Unmixer model = session.modelAs(Unmixer.class).orElse(null);
    Cube cube = session.dataset().get().flatMap(Dataset::cube).orElse(null);
    if (model == null || cube == null) {
      lane.cancel();
      asked = List.of();
      maps.set(Optional.empty());
    } else if (showing.getValue() && !asked.equals(List.of(model, cube))) {
      asked = List.of(model, cube);
      // The next checkpoint would come before a large image was done.
      boolean whole = !session.entry().get().map(RunEntry::isBusy).orElse(false);
      lane.submit(
          job -> {
            Engine.useThreads(Math.max(1, Runtime.getRuntime().availableProcessors() - 1));
            Maps first = unmix(model, cube, FIRST_PIXELS, job);
            if (first.lattice.stride() == 1 || !whole) {
              return Optional.of(first);
            }
            job.publish(() -> maps.set(Optional.of(first)));
            return Optional.of(unmix(model, cube, cube.grid().count(), job));
          },
          maps::set);
    }
  }

  private static Maps unmix(Unmixer model, Cube cube, int most, Progress progress) {
    Lattice lattice = Lattice.of(cube.grid(), most);
    UnmixedImage image = UnmixedImage.of(model, cube, lattice.items(), progress);
    Optional<Reference> truth = Matching.of(model, cube);
    int[] colours = lattice.falseColour(cube, progress);
    List<Layer> layers =
        new ArrayList<>(
            List.of(new Layer("False colour", "False colour", index -> colours[index])));
    List<String> names = model.materials();
    for (int k = 0; k < names.size(); k++) {
      layers.add(shaded(names.get(k), names.get(k), image.abundances().column(k), 1));
    }
    layers.add(scaled("Error", image.errors()));
    layers.add(scaled("Nonlinearity", image.nonlinearity()));
    // In two rows, each true map then comes under its estimate.
    Optional<Matrix> known =
        truth.flatMap(Reference::abundances).map(shares -> shares.select(lattice.items()));
    for (int k = 0; known.isPresent() && k < names.size(); k++) {
      layers.add(
          shaded(
              CubeDataset.TRUE + truth.orElseThrow().names().get(k),
              names.get(k),
              known.get().column(k),
              1));
    }
    return new Maps(cube, lattice, layers, truth);
  }

  /** Shades up to the value that one pixel in a hundred passes. */
  private static Layer scaled(String name, float[] values) {
    double top = Lattice.quantile(values, 0.99);
    return shaded(
        top > 0
            ? name + ", to " + new BigDecimal(top, new MathContext(2)).toPlainString()
            : name + ": none",
        name,
        values,
        Math.max(1e-9, top));
  }

  private static Layer shaded(String title, String group, float[] values, double top) {
    return new Layer(
        title,
        group,
        index ->
            Float.isNaN(values[index]) ? Palette.MISSING : Palette.sequential(values[index] / top));
  }
}

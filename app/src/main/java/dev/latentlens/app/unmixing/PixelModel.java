package dev.latentlens.app.unmixing;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Bands;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Reference;
import dev.latentlens.model.Unmixer;
import dev.latentlens.tensor.Engine;
import dev.latentlens.viz.chart.Curves;
import dev.latentlens.viz.style.Palette;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/**
 * What the current code stands for: its mixture beside the measured spectrum, and its own version
 * of each material.
 */
final class PixelModel {
  /** The lines of the two charts, and the reference abundances of the pixel by material. */
  record Shown(List<Curves.Series> pixel, List<Curves.Series> materials, Map<String, Float> truth) {
    static final Shown NONE = new Shown(List.of(), List.of(), Map.of());
  }

  final ObjectProperty<Shown> shown = new SimpleObjectProperty<>(Shown.NONE);

  private final RunSession session;
  private final MapsModel maps;
  private final ObservableValue<Boolean> showing;
  private final Lane lane;

  PixelModel(
      RunSession session, MapsModel maps, Background background, ObservableValue<Boolean> showing) {
    this.session = session;
    this.maps = maps;
    this.showing = showing;
    lane = background.lane("pixel");
    Parts.onChange(
        this::update,
        session.focus().code(),
        session.focus().item(),
        session.model(),
        maps.maps,
        showing);
    update();
  }

  private void update() {
    Unmixer model = session.modelAs(Unmixer.class).orElse(null);
    float[] code = session.focus().code().get();
    if (model == null || code.length != model.latents() || !showing.getValue()) {
      lane.cancel();
      shown.set(Shown.NONE);
      return;
    }
    Optional<Integer> item = session.focus().item().get().map(Focus.Item::index);
    Optional<Cube> cube = session.dataset().get().flatMap(Dataset::cube);
    Optional<Reference> truth =
        maps.maps.get().flatMap(MapsModel.Maps::truth).filter(known -> item.isPresent());
    String title = session.focus().edited().get() ? "remixed" : "reconstructed";
    lane.follow(
        job -> {
          Engine.useThreads(1);
          Unmixer.Mixture mixture = model.mix(new Matrix(1, code.length, code));
          Bands bands =
              cube.map(Cube::bands).orElseGet(() -> Bands.numbered(mixture.spectra().width()));
          List<Curves.Series> pixel = new ArrayList<>();
          pixel.add(
              SpectrumLines.of(
                  title, bands, mixture.spectra(), Palette.category(5, 6), Curves.Pen.SOLID));
          cube.flatMap(image -> item.map(image::spectra))
              .ifPresent(
                  measured ->
                      pixel.add(
                          SpectrumLines.of(
                              "measured", bands, measured, Palette.MISSING, Curves.Pen.SOLID)));
          Map<String, Float> known = new LinkedHashMap<>();
          truth
              .flatMap(Reference::abundances)
              .map(shares -> shares.row(item.orElseThrow()))
              .ifPresent(
                  shares ->
                      IntStream.range(0, shares.length)
                          .forEach(k -> known.put(model.materials().get(k), shares[k])));
          return new Shown(
              pixel,
              SpectrumLines.materials(
                  bands,
                  model.bundles(),
                  mixture.endmembers(),
                  truth.flatMap(found -> found.spectraOf(item.orElseThrow()))),
              known);
        },
        shown::set);
  }
}

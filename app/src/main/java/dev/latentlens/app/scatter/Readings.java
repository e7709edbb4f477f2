package dev.latentlens.app.scatter;

import dev.latentlens.analysis.Direction;
import dev.latentlens.analysis.Pca;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Column;
import dev.latentlens.model.Codes;
import dev.latentlens.run.ReconstructionErrors;
import dev.latentlens.viz.scatter.PlotAxis;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what an axis stands for off a space. Principal components are fitted once a space. */
final class Readings {
  private @Nullable Space fittedOn;
  private @Nullable Pca pca;

  synchronized Pca pca(Space space) {
    if (pca == null || !space.equals(fittedOn)) {
      pca = Pca.fit(space.codes().values());
      fittedOn = space;
    }
    return pca;
  }

  synchronized void forget() {
    fittedOn = null;
    pca = null;
  }

  /** A space, the one whose axes it is seen on, and the columns. They differ only in the past. */
  record Source(Space space, Space present, List<Column> columns) {
    Optional<Column> column(Axis axis) {
      return axis instanceof Axis.OfColumn wanted
          ? columns.stream().filter(column -> column.name().equals(wanted.name())).findFirst()
          : Optional.empty();
    }

    List<String> classes(Axis axis) {
      return column(axis).map(Column::levels).orElse(List.of());
    }
  }

  Optional<Direction> direction(Source source, Axis axis) {
    if (axis instanceof Axis.Latent latent) {
      return Optional.of(Direction.along(latent.dimension(), source.space().dimensions().size()));
    }
    return axis instanceof Axis.Component component
        ? Optional.of(pca(source.present()).components().get(component.index()))
        : Optional.empty();
  }

  /** Returns a value for each row. They are all missing for a column that has gone. */
  float[] values(Source source, Axis axis) {
    Codes codes = source.space().codes();
    if (axis instanceof Axis.Latent latent) {
      return codes.values().column(latent.dimension());
    }
    return direction(source, axis)
        .map(direction -> direction.positions(codes.values()))
        .orElseGet(
            () ->
                source
                    .column(axis)
                    .orElse(ReconstructionErrors.unknown(source.space().dataset().count()))
                    .values(codes.items()));
  }

  /** Lays out axes. In the past they keep the ranges that they have in the present. */
  Frame frame(Source source, List<Axis> shown, List<String> titles, String remark) {
    Source present = new Source(source.present(), source.present(), source.columns());
    List<PlotAxis> axes = new ArrayList<>();
    for (Axis axis : shown) {
      String share =
          axis instanceof Axis.Component component
              ? String.format(
                  Locale.ROOT,
                  " (%.0f%% of variance)",
                  100 * pca(source.present()).explained()[component.index()])
              : "";
      PlotAxis own =
          PlotAxis.of(
              titles.get(axes.size()) + share,
              values(present, axis),
              source.classes(axis),
              direction(present, axis).stream()
                  .flatMapToDouble(
                      direction ->
                          source.present().reach().stream().mapToDouble(direction::position))
                  .toArray());
      axes.add(source.equals(present) ? own : own.holding(values(source, axis)));
    }
    return new Frame(
        source.space(),
        shown,
        axes,
        new Frame.Linear(
            shown.stream().map(axis -> direction(source, axis)).toList(),
            shown.stream().map(source::column).toList()),
        remark);
  }
}

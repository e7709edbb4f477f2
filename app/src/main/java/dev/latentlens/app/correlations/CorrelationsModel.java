package dev.latentlens.app.correlations;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Variable;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Column;
import dev.latentlens.task.Progress;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** Works out the two matrices, but only while they are being looked at. */
final class CorrelationsModel {
  /** More rows than this cannot be read, and the least used are left out. */
  static final int MAX_DIMENSIONS = 40;

  /** A matrix, and what its rows and columns stand for. */
  record Table(List<Axis> rows, List<Axis> columns, List<Boolean> nominal, double[][] values) {}

  record Result(
      Space space, Correlation measure, Table latents, Table columns, int leftOut, int rows) {}

  final ObjectProperty<Correlation> measure = new SimpleObjectProperty<>(Correlation.PEARSON);
  final BooleanProperty selectionOnly = new SimpleBooleanProperty();
  final BooleanProperty unusedToo = new SimpleBooleanProperty();
  final ObjectProperty<Optional<Result>> result = new SimpleObjectProperty<>(Optional.empty());
  final Lane lane;

  CorrelationsModel(RunSession session, Background background, ObservableValue<Boolean> showing) {
    lane = background.lane("correlations");
    Parts.onChange(
        () -> {
          Space space = session.space().get().orElse(null);
          if (space == null) {
            lane.cancel();
            result.set(Optional.empty());
          } else if (showing.getValue()) {
            Correlation chosen = measure.get();
            boolean all = unusedToo.get();
            BitSet within = selectionOnly.get() ? session.selection().items().get() : new BitSet();
            lane.submit(job -> Optional.of(compute(space, chosen, all, within, job)), result::set);
          }
        },
        session.space(),
        measure,
        unusedToo,
        selectionOnly,
        session.selection().items(),
        showing);
  }

  private static Result compute(
      Space space, Correlation measure, boolean all, BitSet within, Progress progress) {
    int[] kept =
        (within.isEmpty()
                ? IntStream.range(0, space.count())
                : space.codes().rowsOf(within).stream())
            .toArray();
    List<Dimension> wanted =
        Dimension.ranked(space.dimensions()).stream()
            .filter(dimension -> all || dimension.used())
            .toList();
    List<Dimension> dimensions = wanted.stream().limit(MAX_DIMENSIONS).toList();
    List<Column> columns =
        space.dataset().columns().stream()
            .filter(column -> column.kind() != Column.Kind.TEXT)
            .toList();
    List<Axis> rows =
        dimensions.stream().<Axis>map(dimension -> new Axis.Latent(dimension.index())).toList();
    List<Variable> latents =
        dimensions.stream()
            .map(
                dimension ->
                    new Variable(space.codes().values().column(dimension.index()), false)
                        .select(kept))
            .toList();
    List<Variable> facts =
        columns.stream()
            .map(column -> Variable.of(column, space.codes().items()).select(kept))
            .toList();
    return new Result(
        space,
        measure,
        new Table(
            rows,
            rows,
            latents.stream().map(Variable::nominal).toList(),
            measure.matrix(latents, latents, progress)),
        new Table(
            rows,
            columns.stream().<Axis>map(column -> new Axis.OfColumn(column.name())).toList(),
            facts.stream().map(Variable::nominal).toList(),
            measure.matrix(latents, facts, progress)),
        wanted.size() - dimensions.size(),
        kept.length);
  }
}

package dev.latentlens.training.flow;

import dev.latentlens.analysis.fit.Assignment;
import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.sequence.GridSequences;
import dev.latentlens.sequence.SequencePlan;
import dev.latentlens.sequence.Transformation;
import dev.latentlens.setting.Domain;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.CommonSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Works out which sequences some settings ask of a dataset, or why it cannot give them. */
final class Planner {
  private Planner() {}

  static SequencePlan plan(Settings settings, Dataset dataset) {
    List<String> named = Domain.ColumnNames.split(settings.get(FlowSettings.FLOWS));
    String kind = settings.get(FlowSettings.SEQUENCES);
    boolean transformable = Transformation.words().containsAll(named);
    Optional<FactorGrid> grid =
        kind.equals(FlowSettings.AUTO) || kind.equals(FlowSettings.FACTORS)
            ? GridSequences.gridOf(dataset)
            : Optional.empty();
    if (kind.equals(FlowSettings.FACTORS) && grid.isEmpty()) {
      throw new BadInputException(
          GridSequences.lack()
              + ", and this data is no such grid; set sequences to transformations");
    }
    // Where a name could be either, such as scale, the grid's own factor is meant.
    boolean walks =
        grid.filter(
                found ->
                    kind.equals(FlowSettings.FACTORS)
                        || !transformable
                        || (named.isEmpty()
                            ? !ordered(found, dataset).isEmpty()
                            : found.names().containsAll(named)))
            .isPresent();
    SequencePlan plan =
        walks
            ? ofFactors(settings, dataset, grid.orElseThrow(), named)
            : ofTransformations(settings, dataset, named);
    if (plan.names().size() > Assignment.MOST) {
      throw new BadInputException(
          "there can be at most " + Assignment.MOST + " flows; name some in flows");
    } else if (plan.names().size() < 2
        && settings.get(FlowSettings.SUPERVISION).equals(FlowSettings.WEAK)) {
      throw new BadInputException("weak supervision needs at least two flows to tell apart");
    }
    return plan;
  }

  /**
   * Lists the factors that are amounts, with at least three values. Classes such as a shape have no
   * order to flow along.
   */
  private static List<String> ordered(FactorGrid grid, Dataset dataset) {
    return IntStream.range(0, grid.factors())
        .filter(factor -> grid.size(factor) > 2)
        .mapToObj(grid.names()::get)
        .filter(
            name ->
                dataset
                    .column(name)
                    .filter(
                        column ->
                            column.kind() == Column.Kind.NUMBER
                                || (!column.isNumbered()
                                    && column.levels().stream()
                                        .allMatch(level -> level.matches("-?\\d+"))))
                    .isPresent())
        .toList();
  }

  private static SequencePlan ofFactors(
      Settings settings, Dataset dataset, FactorGrid grid, List<String> named) {
    List<String> names =
        named.isEmpty()
            ? ordered(grid, dataset)
            : named.stream()
                .map(name -> Columns.named(name, FactorGrid.factorsAmong(dataset.columns())).name())
                .distinct()
                .toList();
    int shortest =
        names.stream().mapToInt(name -> grid.size(grid.names().indexOf(name))).min().orElse(0);
    if (shortest < 2) {
      throw new BadInputException(
          names.isEmpty()
              ? "no factor of this grid is an amount with three values or more; name some in flows"
              : "flows names a factor that never changes");
    }
    return new SequencePlan(
        true, names, Math.min(settings.get(FlowSettings.LENGTH), shortest - 1), false);
  }

  private static SequencePlan ofTransformations(
      Settings settings, Dataset dataset, List<String> named) {
    boolean grey =
        settings.get(CommonSettings.CHANNELS).equals("grey")
            || (settings.get(CommonSettings.CHANNELS).equals(FlowSettings.AUTO)
                && dataset.shape().channels() == 1);
    String hue = Transformation.HUE.word();
    for (String name : named) {
      if (!Transformation.words().contains(name)) {
        throw new BadInputException(
            "flows: \""
                + name
                + "\" is not scale, rotation or hue"
                + (dataset.column(name).isPresent() ? ", and " + GridSequences.lack() : ""));
      } else if (grey && name.equals(hue)) {
        throw new BadInputException(
            "flows: grey pictures have no hue to turn; set channels to colour");
      }
    }
    List<String> names =
        named.isEmpty()
            ? Transformation.words().stream().filter(name -> !grey || !name.equals(hue)).toList()
            : named;
    return new SequencePlan(
        false,
        names,
        settings.get(FlowSettings.LENGTH),
        names.contains(hue) && dataset.origin().ownShape().channels() == 1);
  }
}

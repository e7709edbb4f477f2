package dev.latentlens.app.correlations;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.MissingSpace;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.correlations.CorrelationsModel.Result;
import dev.latentlens.app.correlations.CorrelationsModel.Table;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.viz.chart.HeatMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Latent against column and latent against latent, side by side. A click on a cell plots it. */
public final class CorrelationsView extends StackPane {
  private static final String HINT = "Click a cell to plot that pair.";

  private final RunSession session;
  private final CorrelationsModel model;
  private final Label reading = Parts.named("cell-reading", new Label(HINT));

  /** Builds the view; {@code plot} is given the pair of a clicked cell, horizontal first. */
  public CorrelationsView(
      Library library, Look look, ObservableValue<Boolean> showing, BiConsumer<Axis, Axis> plot) {
    session = library.session();
    model = new CorrelationsModel(session, library.background(), showing);
    CheckBox within = Parts.named("within-selection", Parts.rigid(new CheckBox("Selection only")));
    within.selectedProperty().bindBidirectional(model.selectionOnly);
    within.disableProperty().bind(session.selection().items().map(BitSet::isEmpty));
    HeatMap withColumns = Parts.named("latent-column", map(Result::columns, look, plot));
    HeatMap withLatents = Parts.named("latent-latent", map(Result::latents, look, plot));
    CheckBox unused = Parts.rigid(new CheckBox("Unused dimensions too"));
    unused.selectedProperty().bindBidirectional(model.unusedToo);
    Label meaning = Parts.wrapped(Parts.muted(""));
    meaning.textProperty().bind(model.measure.map(CorrelationsView::meaning));
    Label coverage = Parts.rigid(Parts.muted(""));
    coverage
        .textProperty()
        .bind(
            model.result.map(
                result ->
                    result
                        .map(
                            shown ->
                                (shown.rows() < shown.space().count()
                                        ? Phrases.count(shown.rows(), "selected item")
                                        : shown.space().coverage())
                                    + (shown.leftOut() > 0
                                        ? " · without the "
                                            + Phrases.count(shown.leftOut(), "least used dimension")
                                        : ""))
                        .orElse("")));
    Placeholder noColumns = new Placeholder();
    Parts.watch(
        model.result,
        result ->
            noColumns.say(
                result.filter(shown -> shown.columns().columns().isEmpty()).isPresent()
                    ? "No columns to compare with"
                    : "",
                "Sort the pictures into subfolders, or put a CSV file of labels beside them."));
    HBox maps =
        new HBox(
            20,
            card(
                "Dimensions and columns",
                "Which dimension has learned which known fact.",
                new StackPane(withColumns, noColumns),
                new PlotSaver("columns", withColumns, library.exports())),
            card(
                "Dimensions and each other",
                "Near zero off the diagonal: no two repeat each other.",
                withLatents,
                new PlotSaver("dimensions", withLatents, library.exports())));
    VBox page =
        Parts.styled(
            new VBox(
                10,
                Parts.row(
                    14,
                    Parts.segments(
                        model.measure, List.of(Correlation.values()), CorrelationsView::title),
                    unused,
                    within,
                    Parts.spacer(),
                    new ActivityBar(model.lane.activity(), model.lane::cancel)),
                meaning,
                Parts.growing(maps),
                Parts.row(10, reading, Parts.spacer(), coverage)),
            "page");
    getChildren().addAll(page, new MissingSpace(session));
  }

  private static VBox card(String title, String detail, Node content, Node saver) {
    VBox card =
        Parts.growing(
            new VBox(
                3,
                Parts.row(4, Parts.heading(title), Parts.spacer(), saver),
                Parts.muted(detail),
                Parts.growing(content)));
    card.setPrefWidth(400);
    return card;
  }

  private HeatMap map(Function<Result, Table> part, Look look, BiConsumer<Axis, Axis> plot) {
    HeatMap map =
        new HeatMap(
            look.plots(),
            cell ->
                model
                    .result
                    .get()
                    .map(part)
                    .ifPresent(
                        table ->
                            plot.accept(
                                table.columns().get(cell.column()), table.rows().get(cell.row()))));
    Parts.onChange(
        () ->
            map.show(
                model
                    .result
                    .get()
                    .map(result -> cells(result.measure(), part.apply(result)))
                    .orElse(HeatMap.Cells.NONE)),
        model.result,
        session.notebook().notes());
    Parts.watch(
        map.pointedProperty(),
        pointed ->
            reading.setText(
                pointed
                    .flatMap(
                        cell ->
                            model
                                .result
                                .get()
                                .map(
                                    result -> describe(result.measure(), part.apply(result), cell)))
                    .orElse(HINT)));
    return map;
  }

  private HeatMap.Cells cells(Correlation measure, Table table) {
    boolean signed = measure != Correlation.MUTUAL_INFORMATION;
    double largest =
        Arrays.stream(table.values())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    return new HeatMap.Cells(
        table.rows().stream().map(axis -> axis.title(session)).toList(),
        IntStream.range(0, table.columns().size())
            .mapToObj(
                i ->
                    table.columns().get(i).title(session)
                        + (signed && table.nominal().get(i) ? " (η)" : ""))
            .toList(),
        table.values(),
        signed,
        signed ? 1 : Math.max(1, largest));
  }

  private String describe(Correlation measure, Table table, HeatMap.Cell cell) {
    if (cell.row() >= table.rows().size() || cell.column() >= table.columns().size()) {
      return HINT;
    }
    double value = table.values()[cell.row()][cell.column()];
    String pair =
        table.rows().get(cell.row()).title(session)
            + " and "
            + table.columns().get(cell.column()).title(session)
            + ": ";
    if (Double.isNaN(value)) {
      return pair + "undefined, because one of them never changes";
    }
    return pair
        + String.format(Locale.ROOT, "%.3f", value)
        + (measure == Correlation.MUTUAL_INFORMATION ? " bits" : "")
        + ". Click to plot them.";
  }

  private static String title(Correlation measure) {
    return switch (measure) {
      case PEARSON -> "Pearson";
      case SPEARMAN -> "Spearman";
      case MUTUAL_INFORMATION -> "Mutual information";
    };
  }

  private static String meaning(Correlation measure) {
    String classes =
        " Classes have no order, so a column marked η shows how well they are separated, from 0 to 1.";
    return switch (measure) {
      case PEARSON -> "How near a pair lies to a straight line, from −1 to 1." + classes;
      case SPEARMAN ->
          "How steadily one rises with the other, curved or not, from −1 to 1." + classes;
      case MUTUAL_INFORMATION ->
          "How many bits one tells about the other, whatever the shape. It also finds what goes round in a circle, such as a hue.";
    };
  }
}

package dev.latentlens.app.monitor;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Samples;
import dev.latentlens.data.Dataset;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.Model;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.MetricsLog;
import dev.latentlens.run.RunFolder;
import dev.latentlens.tensor.Engine;
import dev.latentlens.training.srl.LossHistory;
import dev.latentlens.viz.chart.Curves;
import dev.latentlens.viz.picture.Pixels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** Follows the open run's log and reconstructions while the Training view is in front. */
final class MonitorModel {
  private static final int PICTURES = 10;

  private static final int MAX_KL_LINES = 32;
  private static final Pattern ACCURACY =
      Pattern.compile(
          Measurement.VALIDATION + "(accuracy|patch_accuracy|\\w+_accuracy\\[[^\\]]*\\])");

  record History(
      List<Curves.Series> losses,
      List<Curves.Series> kl,
      List<Curves.Series> accuracies,
      List<Curves.Series> scores,
      double seconds) {
    static final History NONE = new History(List.of(), List.of(), List.of(), List.of(), 0);
  }

  record Reconstructions(int[] items, List<Pixels> sources, List<Pixels> results) {
    static final Reconstructions NONE = new Reconstructions(new int[0], List.of(), List.of());
  }

  final ObjectProperty<History> history = new SimpleObjectProperty<>(History.NONE);
  final ObjectProperty<Reconstructions> reconstructions =
      new SimpleObjectProperty<>(Reconstructions.NONE);

  private final Map<RunFolder, MetricsLog> logs = new HashMap<>();

  MonitorModel(RunSession session, Background background, ObservableValue<Boolean> showing) {
    Lane reading = background.lane("metrics");
    Lane decoding = background.lane("reconstructions");
    Parts.onChange(
        () ->
            session
                .entry()
                .get()
                .filter(entry -> showing.getValue())
                .ifPresent(
                    entry -> {
                      logs.keySet().retainAll(Set.of(entry.folder()));
                      MetricsLog log = logs.computeIfAbsent(entry.folder(), RunFolder::metrics);
                      Map<Integer, String> names =
                          session.notebook().notes().get().dimensionNames();
                      reading.submit(job -> history(log.read(), names), history::set);
                    }),
        session.entry(),
        session.notebook().notes(),
        showing);
    Parts.onChange(
        () -> {
          Model model = session.modelAs(Model.class).orElse(null);
          Dataset dataset = session.dataset().get().orElse(null);
          if (model == null
              || dataset == null
              || session
                  .entry()
                  .get()
                  .filter(run -> run.isImported() || run.embedding().isPresent())
                  .isPresent()) {
            decoding.cancel();
            reconstructions.set(Reconstructions.NONE);
          } else if (showing.getValue()) {
            decoding.submit(job -> reconstruct(model, dataset), reconstructions::set);
          }
        },
        session.model(),
        session.dataset(),
        showing);
  }

  private static History history(List<Measurement> lines, Map<Integer, String> names) {
    if (lines.isEmpty()) {
      return History.NONE;
    }
    Measurement last = lines.get(lines.size() - 1);
    List<Curves.Series> losses =
        Stream.concat(
                Stream.of(
                    LogCurves.of("training", lines, line -> line.value(Measurement.LOSS)),
                    LogCurves.of(
                        "validation",
                        lines,
                        line -> line.value(Measurement.VALIDATION + Measurement.LOSS)),
                    LogCurves.of(
                        "reconstruction part", lines, line -> line.value("reconstruction")),
                    LogCurves.of("discriminator", lines, line -> line.value("discriminator")),
                    LogCurves.of("pair critic", lines, line -> line.value("pair_critic"))),
                terms(lines))
            .filter(series -> series.positions().length > 0)
            .toList();
    List<Curves.Series> kl =
        IntStream.range(0, last.kl().length)
            .boxed()
            .sorted(Comparator.comparingDouble(d -> -last.kl()[d]))
            .limit(MAX_KL_LINES)
            .sorted()
            .map(
                d ->
                    LogCurves.of(
                        names.containsKey(d) ? names.get(d) + " (z" + d + ")" : "z" + d,
                        lines,
                        line -> d < line.kl().length ? line.kl()[d] : Double.NaN))
            .toList();
    List<Curves.Series> scores =
        lines.stream()
            .flatMap(line -> line.values().keySet().stream())
            .distinct()
            .filter(name -> name.startsWith(Measurement.SCORE))
            .sorted()
            .map(
                name ->
                    LogCurves.of(
                        name.substring(Measurement.SCORE.length()),
                        lines,
                        line -> line.value(name)))
            .toList();
    return new History(losses, kl, accuracies(lines), scores, last.seconds());
  }

  /** Returns the parts of a robot's loss, if it has several. */
  private static Stream<Curves.Series> terms(List<Measurement> lines) {
    List<String> names =
        lines.get(0).values().keySet().stream().filter(LossHistory::isTerm).toList();
    return names.stream()
        .filter(name -> names.size() > 1)
        .map(
            name ->
                LogCurves.of(
                    name.replace("_loss", "").replace('_', ' '), lines, line -> line.value(name)));
  }

  /** Returns each accuracy on held-out items, but not its split by value, in per cent. */
  private static List<Curves.Series> accuracies(List<Measurement> lines) {
    return lines.stream()
        .flatMap(line -> line.values().keySet().stream())
        .distinct()
        .filter(name -> ACCURACY.matcher(name).matches())
        .sorted()
        .map(
            name ->
                LogCurves.of(
                    name.substring(Measurement.VALIDATION.length()).replaceFirst("_accuracy", " "),
                    lines,
                    line -> 100 * line.value(name)))
        .toList();
  }

  private static Reconstructions reconstruct(Model model, Dataset dataset) {
    Engine.useThreads(1);
    int[] items = Samples.of(dataset, PICTURES);
    List<Subject> subjects =
        Arrays.stream(items).mapToObj(item -> Subject.of(model, dataset, item)).toList();
    return new Reconstructions(
        items,
        Pictures.pixels(subjects.stream().map(Subject::source).toList()),
        Pictures.pixels(Pictures.decode(model, subjects.stream().map(Subject::recipe).toList())));
  }
}

package dev.latentlens.app.monitor;

import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.controls.Questions;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.session.Jobs;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.model.Classifier;
import dev.latentlens.model.Conditioned;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Unmixer;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Domain;
import dev.latentlens.setting.Setting;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Method;
import dev.latentlens.viz.chart.Curves;
import dev.latentlens.viz.picture.PictureStrip;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** How the open run's training goes: progress, curves, reconstructions and settings. */
public final class TrainingView extends StackPane {
  private final RunSession session;
  private final Jobs jobs;
  private final Exports exports;
  private final MonitorModel model;
  private final Label state =
      Parts.rigid(Parts.named("run-state", Parts.styled(new Label(), "title-4")));
  private final Label progress = Parts.muted("");
  private final Label message =
      Parts.named("run-message", Parts.wrapped(Parts.styled(new Label(), "problem")));
  private final ProgressBar bar = Parts.styled(new ProgressBar(0), "small");
  private final Button longer = Parts.button(Icon.PLUS, "Train longer…", this::askForSteps);
  private final Placeholder imported = new Placeholder();
  private final FlowPane settings = new FlowPane(4, 4);
  private List<String> shownSettings = List.of();

  public TrainingView(
      Library library, Look look, ObservableValue<Boolean> showing, IntConsumer inspect) {

    session = library.session();
    jobs = library.jobs();
    exports = library.exports();
    model = new MonitorModel(session, library.background(), showing);

    bar.setMaxWidth(Double.MAX_VALUE);
    bar.setMinHeight(USE_PREF_SIZE);
    Curves losses = Parts.named("loss-curves", Curves.ofSteps(look.plots()));
    Curves kl = Curves.ofSteps(look.plots());
    Curves accuracies = Parts.named("accuracy-curves", Curves.ofSteps(look.plots()));
    kl.setUnit("nats");
    accuracies.setUnit("per cent");
    Placeholder noLoss = new Placeholder();
    Placeholder noKl = new Placeholder();
    Placeholder noAccuracy = new Placeholder();
    VBox klChart = chart("kl", "KL by dimension", "Near zero is unused.", kl, noKl);
    VBox accuracyChart =
        chart("accuracy", "Accuracy", "On held-out items.", accuracies, noAccuracy);
    Curves scores = Parts.named("score-curves", Curves.ofPlans(look.plots()));
    VBox scoreChart = chart("scores", "Scores", "Higher is better.", scores);
    PictureStrip sources = new PictureStrip(72, 4);
    PictureStrip results = Parts.named("reconstructions", new PictureStrip(72, 4));
    for (PictureStrip strip : List.of(sources, results)) {
      strip.setMinWidth(0);
      strip.setOnPick(index -> inspect.accept(model.reconstructions.get().items()[index]));
      widthProperty()
          .addListener(
              (property, before, now) ->
                  strip.setSide(
                      Math.floor(Math.max(24, Math.min(80, (now.doubleValue() - 80) / 10)))));
    }
    VBox page =
        new VBox(
            10,
            Parts.row(
                10,
                state,
                progress,
                Parts.spacer(),
                Parts.named("job-buttons", new JobButtons(jobs, session.entry())),
                longer),
            bar,
            message,
            Parts.growing(
                new HBox(
                    20,
                    chart("loss", "Loss", "Lower is better.", losses, noLoss),
                    klChart,
                    accuracyChart,
                    scoreChart)),
            Parts.row(
                8,
                Parts.heading("Reconstructions"),
                Parts.muted("Sources above, the latest checkpoint's versions below.")),
            new VBox(4, sources, results),
            settings);

    getChildren().addAll(Parts.styled(page, "page"), imported);

    Parts.onChange(this::showState, session.entry(), session.model(), model.history);
    Parts.watch(
        model.history,
        history -> {
          losses.setUnit(method().map(Method::lossUnit).orElse(""));
          losses.show(history.losses());
          accuracies.show(history.accuracies());
          noAccuracy.say(history.accuracies().isEmpty() ? "Not measured yet" : "", "");
          boolean labelled =
              session
                      .modelAs(Model.class)
                      .filter(
                          shown ->
                              shown.as(Conditioned.class).isPresent()
                                  || shown.as(Classifier.class).isPresent())
                      .isPresent()
                  || !history.accuracies().isEmpty();
          Parts.show(accuracyChart, labelled);
          Parts.show(
              klChart,
              !labelled
                  && session.modelAs(Unmixer.class).isEmpty()
                  && session.modelAs(FrozenEncoder.class).isEmpty());
          scores.show(history.scores());
          Parts.show(scoreChart, !history.scores().isEmpty());
          kl.show(history.kl());
          noLoss.say(history.losses().isEmpty() ? "No steps yet" : "", "");
          noKl.say(
              !history.kl().isEmpty()
                  ? ""
                  : history.losses().isEmpty() ? "No steps yet" : "This method has no KL term",
              history.losses().isEmpty() ? "" : "Train a VAE to see one.");
        });
    Parts.onChange(
        () -> {
          MonitorModel.Reconstructions pictures = model.reconstructions.get();
          sources.show(pictures.sources());
          results.show(pictures.results());
          sources.highlight(
              index -> session.selection().items().get().get(pictures.items()[index]));
        },
        model.reconstructions,
        session.selection().items());
    showState();
  }

  private VBox chart(
      String name, String title, String detail, Curves curves, Placeholder... empty) {
    StackPane area = new StackPane(empty);
    area.getChildren().add(0, curves);
    VBox box =
        Parts.growing(
            new VBox(
                2,
                Parts.row(
                    8,
                    Parts.rigid(Parts.heading(title)),
                    Parts.muted(detail),
                    Parts.spacer(),
                    new PlotSaver(name, curves, exports)),
                Parts.growing(area)));
    box.setPrefWidth(400);
    return box;
  }

  private Optional<Method> method() {
    return session.entry().get().flatMap(RunEntry::method);
  }

  private void showState() {
    RunEntry entry = session.entry().get().orElse(null);
    Manifest manifest = entry == null ? null : entry.manifest();
    imported.say(
        entry != null && entry.isImported() ? "This model was trained elsewhere" : "",
        "An imported run has no curves. Train a model here to see them.");
    if (entry == null || manifest == null || entry.isImported()) {
      return;
    }
    double seconds = model.history.get().seconds();
    state.setText(entry.state() == RunState.FINISHED ? "Finished" : entry.status());
    progress.setText(
        entry.progress()
            + (entry.state() != RunState.RUNNING && seconds > 0
                ? " · trained for " + Phrases.duration(seconds)
                : ""));
    bar.setProgress(entry.fraction());
    int shown = session.model().get().map(SavedModel::step).orElse(entry.step());
    boolean earlier =
        session.timeline().pastStep().get().isEmpty()
            && !entry.isBusy()
            && shown != manifest.status().step()
            && entry.state() != RunState.INTERRUPTED;
    message.setText(
        (manifest.status().message()
                + (earlier
                    ? " The views use the best checkpoint, from step " + Phrases.number(shown) + "."
                    : ""))
            .strip());
    message
        .getStyleClass()
        .setAll(
            "label",
            entry.state() == RunState.FAILED || entry.state() == RunState.INTERRUPTED
                ? "problem"
                : "muted");
    Parts.show(message, !message.getText().isEmpty());
    Parts.show(longer, entry.state() == RunState.FINISHED);
    List<String> facts =
        new ArrayList<>(
            List.of(
                "Method",
                entry.methodTitle(),
                "Data",
                manifest.data().source(),
                "Items",
                Phrases.number(manifest.split().training())
                    + " to train, "
                    + Phrases.number(manifest.split().validation())
                    + " to validate"));
    Map<String, String> values = manifest.typedSettings();
    method().stream()
        .flatMap(method -> method.asked().stream())
        .filter(setting -> !values.getOrDefault(setting.name(), "").isEmpty())
        // Some methods have dozens of advanced settings, which would crowd the curves out.
        .filter(
            setting ->
                !setting.advanced()
                    || CommonSettings.ALL.stream()
                        .anyMatch(common -> common.name().equals(setting.name()))
                    || !setting
                        .tidy(values.getOrDefault(setting.name(), ""))
                        .equals(Setting.text(setting.fallback())))
        .forEach(
            setting ->
                facts.addAll(
                    List.of(
                        setting.label(), setting.tidy(values.getOrDefault(setting.name(), "")))));
    if (!facts.equals(shownSettings)) {
      shownSettings = facts;
      settings
          .getChildren()
          .setAll(
              IntStream.range(0, facts.size() / 2)
                  .mapToObj(i -> Parts.fact(facts.get(2 * i), facts.get(2 * i + 1)))
                  .toList());
    }
  }

  private void askForSteps() {
    RunEntry entry = session.entry().get().orElseThrow();
    Domain<Integer> domain = CommonSettings.STEPS.domain();
    Questions.text(
            this,
            "Train longer",
            entry.folder().name()
                + " has done "
                + Phrases.count(entry.step(), "step")
                + ". How many more?",
            entry.step() > 0
                ? Integer.toString(entry.step())
                : method().orElseThrow().resolve(Map.of()).text(CommonSettings.STEPS),
            text -> domain.parse(text.strip()).isPresent() ? Optional.empty() : Optional.of(""))
        .flatMap(text -> domain.parse(text.strip()))
        .ifPresent(steps -> jobs.trainLonger(entry.folder(), steps));
  }
}

package dev.latentlens.app.shortcuts;

import dev.latentlens.app.controls.ActivityBar;
import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.MissingSpace;
import dev.latentlens.app.controls.Pages;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.inspector.Inspector;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Findings;
import dev.latentlens.shortcuts.Ranking;
import java.util.Optional;
import java.util.function.IntConsumer;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Two rankings of the dimensions for a label, beside the evidence on one of them. */
public final class ShortcutsView extends StackPane {
  private static final String CARD = "Dimension";

  private final RunSession session;
  private final ShortcutsModel model;
  private final Pages pages = new Pages();

  public ShortcutsView(Library library, Look look, ObservableValue<Boolean> showing) {
    session = library.session();
    model = new ShortcutsModel(library, showing);

    pages
        .add(CARD, front -> new CardPane(model, look, library.exports()))
        .add("Without shortcuts", front -> new RemovalPane(model, library.background()))
        .add("Comparison CNN", front -> new HeatMapPane(model));
    Button report =
        Parts.named(
            "save-report",
            Parts.button(
                "Save report…",
                () ->
                    Choosers.save(this, "shortcuts-" + model.label.get(), "html")
                        .ifPresent(model::saveReport)));
    report.disableProperty().bind(model.search.map(Optional::isEmpty));
    Button retry = Parts.button("Try again", model::search);
    Placeholder waiting =
        Parts.named(
            "no-shortcuts",
            new Placeholder(
                new ActivityBar(model.searching.activity(), model::cancelSearch), retry));
    Runnable cover =
        () -> {
          String problem = model.problem.get();
          waiting.say(
              !problem.isEmpty()
                  ? "There is no ranking"
                  : model.search.get().isEmpty() ? "Ranking the dimensions…" : "",
              problem);
          Parts.show(retry, !problem.isEmpty() && !model.label.get().isEmpty());
        };
    Parts.onChange(cover, model.problem, model.search);
    cover.run();
    VBox main =
        Parts.styled(
            new VBox(
                10,
                Parts.row(8, pages.buttons(), Parts.spacer(), report),
                Parts.growing(new StackPane(pages, waiting))),
            "page");
    main.setMinWidth(0);
    getChildren().addAll(new HBox(side(library), Parts.growing(main)), new MissingSpace(session));
  }

  private Node side(Library library) {
    Choice label = Parts.named("shortcut-label", new Choice("Label", model.label::set));
    Runnable offer = () -> label.offer(model.labels.get(), model.label.get());
    Parts.onChange(offer, model.labels, model.label);
    offer.run();
    Label coverage = Parts.muted("");
    Label accuracy = Parts.named("linear-accuracy", Parts.wrapped(new Label()));
    Label caveats =
        Parts.named("deviation", Parts.styled(Parts.wrapped(Parts.muted("")), "quality"));
    Parts.watch(
        model.search,
        found -> {
          coverage.setText(found.map(done -> done.space().coverage()).orElse(""));
          accuracy.setText(found.map(done -> Findings.of(done.ranking())).orElse(""));
          caveats.setText(
              found
                  .flatMap(
                      done ->
                          session
                              .entry()
                              .get()
                              .flatMap(
                                  entry ->
                                      Optional.ofNullable(entry.manifest())
                                          .map(entry.folder()::architecture))
                              .map(
                                  architecture ->
                                      String.join(" ", done.ranking().caveats(architecture))))
                  .orElse(""));
        });
    IntConsumer choose =
        dimension -> {
          model.choose(dimension);
          pages.show(CARD);
        };
    HBox rankings =
        new HBox(
            10,
            new RankingList(
                "mpwd",
                "MPWD",
                "How far apart two classes lie along the dimension, at most",
                Ranking.Score::mpwd,
                model,
                choose),
            new RankingList(
                "predictiveness",
                "Predictiveness",
                "How much a linear classifier leans on the dimension",
                Ranking.Score::predictiveness,
                model,
                choose));
    VBox top =
        new VBox(
            6,
            Parts.row(8, Parts.rigid(Parts.heading("Label")), label, coverage),
            accuracy,
            caveats,
            Parts.growing(rankings));
    top.setPadding(new Insets(14, 12, 0, 12));
    top.setMinHeight(0);
    return Parts.styled(
        new VBox(Parts.growing(top), new Inspector(library, 132)), "side-column", "leading");
  }
}

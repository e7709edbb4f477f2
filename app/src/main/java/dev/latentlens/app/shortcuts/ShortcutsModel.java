package dev.latentlens.app.shortcuts;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Notices;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.run.Notes;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.run.Verdict;
import dev.latentlens.shortcuts.HeatMaps;
import dev.latentlens.shortcuts.Ranking;
import dev.latentlens.shortcuts.Removal;
import dev.latentlens.training.Comparison;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;

/** The search for shortcuts to one label in the open run, kept up while the view is in front. */
final class ShortcutsModel {
  /** A ranking, with the codes that it was made from. */
  record Search(Space space, Ranking ranking) {}

  final RunSession session;
  final ObjectProperty<List<String>> labels = new SimpleObjectProperty<>(List.of());
  final StringProperty label = new SimpleStringProperty("");
  final StringProperty problem = new SimpleStringProperty("");
  final ObjectProperty<Optional<Search>> search = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Optional<Evidence>> evidence = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Optional<Removal>> removal = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Optional<HeatMaps>> heatMaps = new SimpleObjectProperty<>(Optional.empty());
  final StringProperty cnnProblem = new SimpleStringProperty("");
  final Lane searching;
  final Lane comparing;

  private final Library library;
  private final ObservableValue<Boolean> showing;
  private final Lane illustrating;
  private final Lane removing;
  private OptionalInt chosen = OptionalInt.empty();
  private List<Integer> marked = List.of();

  ShortcutsModel(Library library, ObservableValue<Boolean> showing) {
    this.library = library;
    this.showing = showing;
    session = library.session();
    Background background = library.background();
    searching = background.lane("shortcuts");
    illustrating = background.lane("card");
    removing = background.lane("removal");
    comparing = background.lane("comparison");

    Parts.onChange(this::listLabels, session.dataset());
    Parts.onChange(this::restart, label);
    Parts.onChange(this::search, session.space(), showing);
    Parts.onChange(() -> remove(false), session.notebook().notes());
    listLabels();
  }

  private void listLabels() {
    List<Column> columns = session.dataset().get().map(Dataset::columns).orElse(List.of());
    labels.set(Classes.usable(columns).stream().map(Classes::name).toList());
    label.set("");
    label.set(labels.get().stream().findFirst().orElse(""));
    if (labels.get().isEmpty()) {
      problem.set(
          session
              .dataset()
              .get()
              .flatMap(unused -> Classes.lack(columns))
              .map(reason -> "To look for shortcuts " + reason + ".")
              .orElse(""));
    }
  }

  private void restart() {
    List.of(searching, illustrating, removing, comparing).forEach(Lane::cancel);
    chosen = OptionalInt.empty();
    marked = List.of();
    problem.set("");
    cnnProblem.set("");
    search.set(Optional.empty());
    evidence.set(Optional.empty());
    removal.set(Optional.empty());
    heatMaps.set(Optional.empty());
    search();
    compare(false);
  }

  void search() {
    Space space = session.space().get().orElse(null);
    String name = label.get();
    if (space == null
        || name.isEmpty()
        || !showing.getValue()
        || search.get().filter(done -> done.space().equals(space)).isPresent()) {
      return;
    }
    List<Column> columns = space.dataset().columns();
    searching.submit(
        job ->
            new Search(
                space, Ranking.of(space.codes(), columns, Classes.named(name, columns), job)),
        found -> {
          problem.set("");
          search.set(Optional.of(found));
          illustrate();
          remove(true);
        },
        failure -> problem.set(Notices.explain(failure)));
  }

  void cancelSearch() {
    searching.cancel();
    if (search.get().isEmpty()) {
      problem.set("The search was cancelled.");
    }
  }

  /** Shows a dimension's card. Until one is chosen, it is the first by MPWD. */
  void choose(int dimension) {
    chosen = OptionalInt.of(dimension);
    illustrate();
  }

  private void illustrate() {
    Search found = search.get().orElse(null);
    SavedModel saved = session.model().get().orElse(null);
    if (found != null && saved != null) {
      int dimension =
          chosen.orElseGet(() -> found.ranking().by(Ranking.Score::mpwd).get(0).index());
      illustrating.submit(
          job ->
              Optional.of(
                  Evidence.of(saved.model(), found.space(), found.ranking(), dimension, job)),
          evidence::set);
    }
  }

  Verdict verdict(int dimension) {
    return session.notebook().notes().get().verdict(label.get(), dimension);
  }

  /** Changes the verdict on a dimension, whose card then stays even if the ranking changes. */
  void judge(int dimension, UnaryOperator<Verdict> change) {
    String name = label.get();
    chosen = OptionalInt.of(dimension);
    session.notebook().update(notes -> notes.withVerdict(name, dimension, change));
  }

  private void remove(boolean again) {
    List<Integer> now = session.notebook().notes().get().shortcuts(label.get());
    if (again || !now.equals(marked)) {
      marked = now;
      Optional<Search> found = search.get().filter(unused -> !now.isEmpty());
      removing.submit(job -> found.map(done -> Removal.of(done.ranking(), now, job)), removal::set);
    }
  }

  /** Shows the comparison CNN if it is there, or, if {@code train}, trains it first. */
  void compare(boolean train) {
    RunFolder run = session.entry().get().map(RunEntry::folder).orElse(null);
    Dataset dataset = session.dataset().get().orElse(null);
    String name = label.get();
    if (run == null || dataset == null || name.isEmpty()) {
      return;
    }
    cnnProblem.set("");
    comparing.<Optional<HeatMaps>>submit(
        job -> {
          Comparison comparison = new Comparison(library.workspace(), run, dataset, name);
          if (train && !comparison.isTrained()) {
            library.jobs().finish(comparison.prepare(job), job);
          }
          return train || comparison.isTrained()
              ? Optional.of(comparison.heatMaps(job))
              : Optional.empty();
        },
        heatMaps::set,
        failure -> cnnProblem.set(Notices.explain(failure)));
  }

  void saveReport(Path file) {
    Search found = search.get().orElseThrow();
    Notes notes = session.notebook().notes().get();
    Optional<HeatMaps> maps = heatMaps.get();
    library
        .exports()
        .write(
            file,
            session.model().get().orElseThrow(),
            (saved, job) ->
                new ShortcutReport(saved, found.space(), found.ranking(), notes, maps)
                    .write(file, job));
  }
}

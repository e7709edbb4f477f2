package dev.latentlens.app.compare;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.monitor.LogCurves;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Pairing;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.run.Difference;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunFolder;
import dev.latentlens.viz.chart.Curves;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** A second run beside the open one, with their selections linked if they have the same items. */
final class CompareModel {
  final RunSession first;
  final RunSession second;
  final ObjectProperty<List<Curves.Series>> losses = new SimpleObjectProperty<>(List.of());
  final ObjectProperty<List<Difference>> differences = new SimpleObjectProperty<>(List.of());
  final ObjectProperty<Optional<Pairing>> pairing = new SimpleObjectProperty<>(Optional.empty());
  final BooleanProperty linked = new SimpleBooleanProperty();

  private final Lane reading;
  private final Lane correlating;
  private final ObservableValue<Boolean> showing;

  CompareModel(Library library, ObservableValue<Boolean> showing) {
    first = library.session();
    second = library.other();
    this.showing = showing;
    reading = library.background().lane("compared logs");
    correlating = library.background().lane("pairing");
    Parts.onChange(this::readRuns, first.entry(), second.entry(), showing);
    Parts.onChange(this::correlate, first.space(), second.space(), showing);
    Parts.onChange(this::link, first.space(), second.space(), showing);
    follow(first, second);
    follow(second, first);
  }

  private boolean haveSameItems() {
    return first
        .space()
        .get()
        .flatMap(
            a -> second.space().get().filter(b -> Pairing.haveSameItems(a.dataset(), b.dataset())))
        .isPresent();
  }

  private void link() {
    boolean before = linked.get();
    linked.set(showing.getValue() && haveSameItems());
    if (linked.get() && !before) {
      second.selection().set(first.selection().items().get());
      pass(first, second);
    }
  }

  private void follow(RunSession leader, RunSession follower) {
    Parts.onChange(
        () -> {
          if (linked.get() && haveSameItems()) {
            follower.selection().set(leader.selection().items().get());
            follower.selection().hidesRest().set(leader.selection().hidesRest().get());
          }
        },
        leader.selection().items(),
        leader.selection().hidesRest());
    Parts.onChange(() -> pass(leader, follower), leader.focus().picks());
  }

  private void pass(RunSession leader, RunSession follower) {
    int item = leader.focus().wantedIndex();
    if (linked.get() && item != Focus.OUTSIDE && item != follower.focus().wantedIndex()) {
      follower.focus().select(item);
    }
  }

  private void readRuns() {
    RunEntry a = first.entry().get().orElse(null);
    RunEntry b = second.entry().get().orElse(null);
    if (a == null
        || b == null
        || a.manifest() == null
        || b.manifest() == null
        || !showing.getValue()) {
      reading.cancel();
      losses.set(List.of());
      differences.set(List.of());
      return;
    }
    differences.set(Difference.between(a.manifest(), b.manifest()));
    reading.submit(
        job ->
            Stream.of(curve("A: ", a.folder()), curve("B: ", b.folder()))
                .filter(series -> series.positions().length > 0)
                .toList(),
        losses::set);
  }

  private static Curves.Series curve(String side, RunFolder run) {
    return LogCurves.of(
        side + run.name(), run.metrics().read(), line -> line.value(Measurement.LOSS));
  }

  private void correlate() {
    Space a = first.space().get().orElse(null);
    Space b = second.space().get().orElse(null);
    if (a == null || b == null || !showing.getValue()) {
      correlating.cancel();
      pairing.set(Optional.empty());
    } else {
      correlating.submit(job -> Pairing.of(a, b, job), pairing::set);
    }
  }
}

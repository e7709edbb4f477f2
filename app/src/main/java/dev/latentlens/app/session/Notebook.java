package dev.latentlens.app.session;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.run.Notes;
import dev.latentlens.run.RunFolder;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** What the user has written about the open run: names, directions, verdicts and selections. */
public final class Notebook {
  private final ObjectProperty<Notes> notes = new SimpleObjectProperty<>(Notes.NONE);
  private final Timeline timeline;
  private final Lane writing;
  private Optional<RunFolder> run = Optional.empty();

  Notebook(Timeline timeline, Background background) {
    this.timeline = timeline;
    writing = background.lane("notes");
  }

  void open(RunFolder next) {
    run = Optional.of(next);
    writing.submit(job -> next.notes(), notes::set);
  }

  void close() {
    run = Optional.empty();
    notes.set(Notes.NONE);
  }

  public ReadOnlyObjectProperty<Notes> notes() {
    return notes;
  }

  public String nameOf(int dimension) {
    return notes.get().nameOf(dimension);
  }

  /** Returns the factor that a dimension with no name seems to follow. */
  public Optional<String> suggestionFor(int dimension) {
    return timeline
        .present()
        .map(now -> now.suggestions().get(dimension))
        .filter(name -> !notes.get().dimensionNames().containsKey(dimension));
  }

  /** Returns a name that no other dimension has. */
  public String titleOf(int dimension) {
    return notes.get().dimensionNames().containsKey(dimension)
        ? nameOf(dimension) + " (z" + dimension + ")"
        : nameOf(dimension);
  }

  public void rename(int dimension, String name) {
    String chosen = name.strip().equals("z" + dimension) ? "" : name;
    update(old -> old.withName(dimension, chosen));
  }

  /** Makes a change to the notes on screen at once, and to the run's file in the background. */
  public void update(UnaryOperator<Notes> change) {
    notes.set(change.apply(notes.get()));
    run.ifPresent(folder -> writing.always(() -> folder.updateNotes(change)));
  }

  /** Does something to the run's folder after the notes that are waiting have been written. */
  void afterWriting(Runnable work) {
    writing.always(work);
  }
}

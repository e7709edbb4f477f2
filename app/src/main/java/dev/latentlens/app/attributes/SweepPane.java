package dev.latentlens.app.attributes;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.NumberField;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.edit.Fade;
import dev.latentlens.edit.FadeRequest;
import dev.latentlens.edit.Film;
import dev.latentlens.edit.Subject;
import dev.latentlens.edit.Sweep;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.tensor.Engine;
import dev.latentlens.viz.picture.PictureGrid;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The interpolation grid: one fader swept over many pictures, to look at and to save. */
final class SweepPane extends VBox {
  private static final int ROWS = 10;
  private static final int EDIT_SIDE = 160;

  /** A picture in the grid, and the item that it is. */
  private record Entry(int item, Subject subject) {}

  private final AttributesModel model;
  private final Lane decoding;
  private final Exports exports;
  private final DoubleProperty from = new SimpleDoubleProperty(0);
  private final DoubleProperty to = new SimpleDoubleProperty(1);
  private final PictureGrid grid = Parts.named("sweep-grid", new PictureGrid(72));
  private final Label title = Parts.named("sweep-title", Parts.muted(""));
  private final Placeholder empty = new Placeholder();

  SweepPane(AttributesModel model, Library library) {
    super(6);
    this.model = model;
    decoding = library.background().lane("grid");
    exports = library.exports();
    HBox bar =
        Parts.row(
            6,
            title,
            Parts.spacer(),
            Parts.rigid(Parts.muted("from")),
            field("sweep-from", "Start of the sweep", from),
            Parts.rigid(Parts.muted("to")),
            field("sweep-to", "End of the sweep", to),
            Parts.styled(Parts.button("Save PNG…", () -> save("png", Sweep.GRID_STEPS)), "small"),
            Parts.styled(Parts.button("Save GIF…", () -> save("gif", Film.STEPS)), "small"));
    bar.disableProperty().bind(model.active.map(Optional::isEmpty));
    getChildren().addAll(bar, Parts.growing(new StackPane(Parts.scrolling(grid), empty)));
    Parts.onChange(
        this::update,
        model.active,
        model.gallery,
        model.session.focus().item(),
        model.session.focus().sharp(),
        from,
        to);
    update();
  }

  private NumberField field(String id, String purpose, DoubleProperty amount) {
    NumberField field =
        Parts.named(id, new NumberField(FadeRequest.MOST, amount::set, this::requestFocus));
    field.setAccessibleText(purpose);
    Parts.watch(amount, now -> field.show(now.doubleValue()));
    return field;
  }

  /** Returns the gallery's first pictures, after the user's own if that is the one selected. */
  private List<Entry> entries() {
    AttributesModel.Gallery gallery = model.gallery.get();
    return Stream.concat(
            model.session.focus().item().get().stream()
                .filter(item -> item.index() == Focus.OUTSIDE)
                .map(item -> new Entry(item.index(), item.subject())),
            IntStream.range(0, gallery.items().length)
                .mapToObj(i -> new Entry(gallery.items()[i], gallery.subjects().get(i))))
        .limit(ROWS)
        .toList();
  }

  private void update() {
    Fade fade = model.active.get().orElse(null);
    Model decoder = model.decoder().orElse(null);
    List<Entry> entries = entries();
    empty.say(
        fade == null ? "Nothing to sweep yet" : "",
        "Add a fader on the right, and this grid shows it on many pictures.");
    title.setText(
        fade == null
            ? ""
            : "Original, reconstruction, then "
                + fade.name()
                + ": "
                + fade.lowName()
                + " to "
                + fade.highName());
    if (fade == null || decoder == null) {
      decoding.cancel();
      grid.show(List.of());
      return;
    }
    Sweep sweep = new Sweep(fade, from.get(), to.get(), Sweep.GRID_STEPS);
    int side = model.session.focus().side(EDIT_SIDE);
    decoding.submit(
        job -> {
          Engine.useThreads(1);
          return sweep
              .grid(decoder, entries.stream().map(Entry::subject).toList(), side, job)
              .stream()
              .map(Pictures::pixels)
              .toList();
        },
        rows -> {
          grid.show(rows);
          grid.setOnPick((row, column) -> pick(sweep, entries.get(row), column - Sweep.LEADING));
        });
  }

  private void pick(Sweep sweep, Entry entry, int step) {
    UnaryOperator<Recipe> change =
        own -> step < 0 ? own : sweep.fade().set(own, own, sweep.amounts()[step]);
    Focus focus = model.session.focus();
    if (entry.item() == Focus.OUTSIDE) {
      focus.setRecipe(change.apply(focus.own()));
    } else {
      focus.select(entry.item(), change);
    }
  }

  private void save(String extension, int steps) {
    Fade fade = model.active.get().orElseThrow();
    Choosers.save(this, fade.name(), extension)
        .ifPresent(
            file -> {
              Sweep sweep = new Sweep(fade, from.get(), to.get(), steps);

              List<Subject> subjects = entries().stream().map(Entry::subject).toList();
              boolean sharp = model.session.focus().sharp().get();
              exports.write(
                  file,
                  model.session.model().get().orElseThrow(),
                  (saved, job) -> sweep.write(file, saved.model(), subjects, sharp, job));
            });
  }
}

package dev.latentlens.app.explore;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.edit.Blend;
import dev.latentlens.edit.Drawings;
import dev.latentlens.edit.Film;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.viz.picture.PictureGrid;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;

/** A path through codes that the user chooses, played as an animation. */
final class PathPane extends VBox {
  private static final int EDIT_SIDE = 192;
  private static final double SECONDS_A_LEG = 1.4;

  private final RunSession session;
  private final ObjectProperty<List<Recipe>> stops;
  private final Button play =
      Parts.named(
          "play-path", Parts.styled(Parts.button(Icon.PLAY, "Play", this::toggle), "small"));
  private final AnimationTimer player =
      new AnimationTimer() {
        @Override
        public void handle(long now) {
          advance();
        }
      };
  private OptionalLong started = OptionalLong.empty();

  PathPane(Library library, ObjectProperty<List<Recipe>> stops, ObservableValue<Boolean> showing) {
    session = library.session();
    this.stops = stops;
    Lane lane = library.background().lane("path");
    PictureGrid pictures = Parts.named("path-stops", new PictureGrid(72));
    pictures.setOnPick((row, stop) -> session.focus().setRecipe(stops.get().get(stop)));
    Button add =
        Parts.named(
            "add-stop",
            Parts.styled(Parts.button(Icon.PLUS, "Add the current code", this::add), "small"));
    add.disableProperty().bind(session.focus().code().map(code -> code.length == 0));
    Button back =
        Parts.styled(
            Parts.button(
                "Remove last", () -> stops.set(stops.get().subList(0, stops.get().size() - 1))),
            "small");
    back.disableProperty().bind(stops.map(List::isEmpty));
    Button save = Parts.styled(Parts.button("Save GIF…", () -> save(library.exports())), "small");
    List.of(play, save)
        .forEach(button -> button.disableProperty().bind(stops.map(now -> now.size() < 2)));
    VBox content =
        new VBox(
            6,
            Parts.wrapped(
                Parts.muted(
                    "Click a point or move the sliders, add it, and go on. The line shows in the plot.")),
            pictures);
    getChildren()
        .addAll(
            Parts.styled(Parts.row(6, add, back, play, Parts.spacer(), save), "section-head"),
            Parts.growing(Parts.scrolling(Parts.styled(content, "tiles"))));
    Parts.onChange(this::stop, stops, showing);
    Parts.onChange(
        () -> {
          List<Recipe> now = stops.get();
          Optional<Model> model = session.modelAs(Model.class).filter(found -> !now.isEmpty());
          Optional<Space> space = session.space().get();
          int side = session.focus().side(EDIT_SIDE);
          lane.submit(
              job ->
                  model.stream()
                      .map(found -> Pictures.pixels(Pictures.show(found, space, now, side)))
                      .toList(),
              pictures::show);
        },
        stops,
        session.model());
  }

  private void add() {
    stops.set(
        Stream.concat(stops.get().stream(), Stream.of(session.focus().recipe().get())).toList());
  }

  private void toggle() {
    if (started.isPresent()) {
      stop();
    } else {
      started = OptionalLong.of(System.nanoTime());
      play.setText("Stop");
      play.setGraphic(Icon.STOP.node());
      player.start();
    }
  }

  private void advance() {
    List<Recipe> all = stops.get();
    double position = (System.nanoTime() - started.orElseThrow()) / 1e9 / SECONDS_A_LEG;
    int leg = (int) position;
    if (leg >= all.size() - 1) {
      stop();
      session.focus().setRecipe(all.get(all.size() - 1));
    } else {
      session.focus().setRecipe(Blend.LINEAR.at(all.get(leg), all.get(leg + 1), position - leg));
    }
  }

  private void stop() {
    started = OptionalLong.empty();
    player.stop();
    play.setText("Play");
    play.setGraphic(Icon.PLAY.node());
  }

  private void save(Exports exports) {
    List<Recipe> path = Drawings.path(stops.get(), Film.STEPS);
    Optional<Space> space = session.space().get();
    boolean sharp = session.focus().sharp().get();
    Choosers.save(this, "path", "gif")
        .ifPresent(
            file ->
                exports.write(
                    file,
                    session.model().get().orElseThrow(),
                    (saved, job) ->
                        Pictures.write(file, saved.model(), space, List.of(path), sharp, job)));
  }
}

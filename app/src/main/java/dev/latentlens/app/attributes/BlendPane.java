package dev.latentlens.app.attributes;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.edit.Blend;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.tensor.Engine;
import dev.latentlens.viz.picture.PictureGrid;
import dev.latentlens.viz.picture.PictureView;
import dev.latentlens.viz.picture.Pixels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Interpolation between two pictures and the analogy of three, over slots that both share. */
final class BlendPane {
  private static final int STEPS = 9;
  private static final int EDIT_SIDE = 192;
  private static final List<String> SLOTS = List.of("A", "B", "C");

  private final AttributesModel model;
  private final Lane lane;

  /** What the user has put in a slot. The others take the gallery's first pictures. */
  private final Map<Integer, Focus.Item> filled = new HashMap<>();

  private final ObjectProperty<Blend> blend = new SimpleObjectProperty<>(Blend.LINEAR);
  private final ObjectProperty<Optional<Results>> results =
      new SimpleObjectProperty<>(Optional.empty());

  /** The slots' pictures; then the recipes of the path followed by the analogy's, and theirs. */
  private record Results(List<Pixels> sources, List<Recipe> recipes, List<Pixels> pictures) {}

  BlendPane(AttributesModel model, Background background) {
    this.model = model;
    lane = background.lane("blend");
    Parts.onChange(filled::clear, model.session.dataset());
    Parts.onChange(this::update, model.gallery, blend, model.session.focus().sharp());
  }

  Node between() {
    PictureGrid path = Parts.named("path", new PictureGrid(96));
    path.setOnPick((row, step) -> go(step));
    Parts.watch(
        results,
        now -> path.show(now.stream().map(shown -> shown.pictures().subList(0, STEPS)).toList()));
    return Parts.scrolling(
        new VBox(
            10,
            Parts.row(
                14,
                slot("between", 0),
                slot("between", 1),
                new VBox(
                    6,
                    Parts.segments(
                        blend,
                        List.of(Blend.values()),
                        way -> way == Blend.LINEAR ? "Linear" : "Spherical"),
                    Parts.wrapped(
                        Parts.muted(
                            "Spherical keeps the length of the code, which suits a VAE. Click a step to make it the result.")))),
            path));
  }

  Node analogy() {
    PictureView answer = Parts.named("analogy", new PictureView(96));
    answer.setAccessibleText("Result of the analogy");
    answer.setCursor(Cursor.HAND);
    answer.setOnMouseClicked(event -> go(STEPS));
    Parts.watch(
        results, now -> answer.show(now.map(shown -> shown.pictures().get(STEPS)).orElse(null)));
    HBox row =
        new HBox(
            10,
            slot("analogy", 0),
            sign("−"),
            slot("analogy", 1),
            sign("+"),
            slot("analogy", 2),
            sign("="),
            answer);
    return Parts.scrolling(
        new VBox(
            10,
            row,
            Parts.wrapped(
                Parts.muted(
                    "What sets A apart from B is given to C. Click the answer to make it the result."))));
  }

  private static Node sign(String text) {
    Label sign = Parts.styled(Parts.rigid(new Label(text)), "title-3");
    sign.setPrefHeight(96);
    return sign;
  }

  private Node slot(String pane, int index) {
    PictureView view = new PictureView(96);
    view.setAccessibleText("Picture " + SLOTS.get(index));
    Parts.watch(
        results, now -> view.show(now.map(shown -> shown.sources().get(index)).orElse(null)));
    Button take =
        Parts.styled(
            Parts.button(
                "Set " + SLOTS.get(index),
                () -> {
                  model.session.focus().item().get().ifPresent(item -> filled.put(index, item));
                  update();
                }),
            "small");
    Parts.tip(take, "Put the original from above here");
    take.setMaxWidth(Double.MAX_VALUE);
    return new VBox(4, view, Parts.named(pane + "-" + SLOTS.get(index), take));
  }

  private void go(int recipe) {
    results.get().ifPresent(shown -> model.session.focus().setRecipe(shown.recipes().get(recipe)));
  }

  private void update() {
    Model decoder = model.decoder().orElse(null);
    List<Subject> gallery = model.gallery.get().subjects();
    if (decoder == null || gallery.isEmpty()) {
      lane.cancel();
      results.set(Optional.empty());
      return;
    }
    Map<Integer, Focus.Item> chosen = Map.copyOf(filled);
    Blend way = blend.get();
    int side = model.session.focus().side(EDIT_SIDE);
    lane.submit(
        job -> {
          Engine.useThreads(1);
          List<Subject> subjects =
              IntStream.range(0, SLOTS.size())
                  .mapToObj(
                      slot ->
                          Optional.ofNullable(chosen.get(slot))
                              .map(item -> item.subject().encodedAgain(decoder))
                              .orElse(gallery.get(slot % gallery.size())))
                  .toList();
          List<Recipe> own = subjects.stream().map(Subject::recipe).toList();
          List<Recipe> recipes = new ArrayList<>(way.path(own.get(0), own.get(1), STEPS));
          recipes.add(Blend.analogy(own.get(0), own.get(1), own.get(2)));
          return Optional.of(
              new Results(
                  Pictures.pixels(
                      subjects.stream().map(subject -> subject.source(decoder, side)).toList()),
                  recipes,
                  Pictures.pixels(Pictures.decode(decoder, recipes, side))));
        },
        results::set);
  }
}

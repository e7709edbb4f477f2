package dev.latentlens.app.controls;

import dev.latentlens.setting.Setting;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/** One of several panes at a time, chosen with joined buttons. */
public final class Pages extends StackPane {
  private static final String STYLE = "pages";

  private final StringProperty current = new SimpleStringProperty("");
  private final Map<String, Function<ObservableValue<Boolean>, Node>> makers =
      new LinkedHashMap<>();
  private final Map<String, ObservableValue<Boolean>> conditions = new HashMap<>();
  private final Map<String, Node> made = new HashMap<>();

  public Pages() {
    this(new SimpleBooleanProperty(true));
  }

  /** Makes pages none of which counts as in front unless {@code inFront} holds. */
  public Pages(ObservableValue<Boolean> inFront) {
    setMinSize(0, 0);
    getStyleClass().add(STYLE);
    current.addListener(
        (property, before, now) -> {
          Node page = made.get(now);
          if (page == null) {
            BooleanProperty showing = new SimpleBooleanProperty();
            page = Objects.requireNonNull(makers.get(now)).apply(showing);
            made.put(now, page);
            showing.bind(
                Bindings.createBooleanBinding(
                    () -> inFront.getValue() && current.get().equals(now), inFront, current));
          }
          getChildren().setAll(List.of(page));
        });
  }

  /** Adds a page, which is built when first shown and is told whether it is in front. */
  public Pages add(String title, Function<ObservableValue<Boolean>, Node> maker) {
    makers.put(title, maker);
    if (makers.size() == 1) {
      show(title);
    }
    return this;
  }

  /**
   * Adds a page that is offered only while something holds. It must not be the first or the last.
   */
  public Pages add(
      String title,
      ObservableValue<Boolean> offered,
      Function<ObservableValue<Boolean>, Node> maker) {
    conditions.put(title, offered);
    Parts.watch(
        offered,
        now -> {
          if (!now && current.get().equals(title)) {
            show(makers.keySet().iterator().next());
          }
        });
    return add(title, maker);
  }

  public void show(String title) {
    current.set(title);
  }

  /** Returns the buttons for the pages that have been added. */
  public HBox buttons() {
    List<String> titles = List.copyOf(makers.keySet());
    HBox buttons = Parts.segments(current, titles, title -> title);
    conditions.forEach(
        (title, offered) ->
            Parts.watch(
                offered, now -> Parts.show(buttons.getChildren().get(titles.indexOf(title)), now)));
    return buttons;
  }

  /** Shows the page of a title, wherever in a view it is. */
  public static void turnTo(String title, Node view) {
    Map<String, Pages> all = new TreeMap<>();
    view.lookupAll("." + STYLE).stream()
        .map(Pages.class::cast)
        .forEach(pages -> pages.makers.keySet().forEach(name -> all.put(name, pages)));
    String found = Setting.choice("--page", "", List.copyOf(all.keySet()), "").parse(title);
    Objects.requireNonNull(all.get(found)).show(found);
  }
}

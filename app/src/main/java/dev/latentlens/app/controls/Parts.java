package dev.latentlens.app.controls;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.Property;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** Builds labels, buttons and boxes in the application's style. */
public final class Parts {
  private Parts() {}

  public static <T extends Node> T styled(T node, String... styles) {
    node.getStyleClass().addAll(styles);
    return node;
  }

  public static <T extends Node> T named(String id, T node) {
    node.setId(id);
    return node;
  }

  public static Label heading(String text) {
    return styled(new Label(text), "heading");
  }

  public static Label muted(String text) {
    return styled(new Label(text), "muted");
  }

  /** Lets a label run over several lines and never be cut short. */
  public static Label wrapped(Label label) {
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  /** Stops a control from shrinking to an ellipsis when its row is short of room. */
  public static <T extends Region> T rigid(T region) {
    region.setMinWidth(Region.USE_PREF_SIZE);
    return region;
  }

  public static Button button(String text, Runnable action) {
    Button button = rigid(new Button(text));
    button.setMnemonicParsing(false);
    button.setOnAction(event -> action.run());
    return button;
  }

  public static Button button(Icon icon, String text, Runnable action) {
    Button button = button(text, action);
    button.setGraphic(icon.node());
    return button;
  }

  /** Returns a button with no text, whose name goes to the tooltip and to screen readers. */
  public static Button tool(Icon icon, String name, Runnable action) {
    Button button = styled(button(icon, "", action), "tool");
    tip(button, name);
    button.setAccessibleText(name);
    return button;
  }

  /** Returns such a button that stays down. */
  public static ToggleButton toggle(Icon icon, String name) {
    ToggleButton button = rigid(styled(new ToggleButton("", icon.node()), "tool"));
    tip(button, name);
    button.setAccessibleText(name);
    return button;
  }

  public static MenuItem item(String text, Runnable action) {
    MenuItem item = new MenuItem(text);
    item.setMnemonicParsing(false);
    item.setOnAction(event -> action.run());
    return item;
  }

  /** Returns joined buttons of which exactly one is down. */
  public static <T> HBox segments(Property<T> choice, List<T> values, Function<T, String> title) {
    HBox box = rigid(new HBox());
    ToggleGroup group = new ToggleGroup();
    for (int i = 0; i < values.size(); i++) {
      T value = values.get(i);
      ToggleButton button =
          styled(
              new ToggleButton(title.apply(value)),
              i == 0 ? "left-pill" : i == values.size() - 1 ? "right-pill" : "center-pill");
      button.setToggleGroup(group);
      button.setOnAction(event -> button.setSelected(true));
      button
          .selectedProperty()
          .addListener(
              (property, before, now) -> {
                if (now) {
                  choice.setValue(value);
                }
              });
      watch(choice, now -> button.setSelected(value.equals(now)));
      box.getChildren().add(button);
    }
    box.setAlignment(Pos.CENTER_LEFT);
    return box;
  }

  public static HBox row(double gap, Node... children) {
    HBox row = new HBox(gap, children);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  /** Lets a node take the room that is left in its row or column. */
  public static <T extends Node> T growing(T node) {
    HBox.setHgrow(node, Priority.ALWAYS);
    VBox.setVgrow(node, Priority.ALWAYS);
    return node;
  }

  public static Region spacer() {
    return growing(new Region());
  }

  public static ScrollPane scrolling(Node content) {
    ScrollPane pane = new ScrollPane(content);
    pane.setFitToWidth(true);
    pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    return pane;
  }

  /** Shows a node, or hides it and gives up its room. */
  public static void show(Node node, boolean shown) {
    node.setVisible(shown);
    node.setManaged(shown);
  }

  /** Calls {@code listener} with the value now, and with each later one. */
  public static <T> void watch(ObservableValue<T> value, Consumer<T> listener) {
    value.addListener((property, before, now) -> listener.accept(now));
    listener.accept(value.getValue());
  }

  /** Calls {@code listener} whenever one of the values changes. */
  public static void onChange(Runnable listener, ObservableValue<?>... values) {
    for (ObservableValue<?> value : values) {
      value.addListener((property, before, now) -> listener.run());
    }
  }

  /**
   * Commits a field on Enter and on losing the focus, and reverts it on Escape. After either key it
   * runs {@code done}.
   */
  public static void onCommit(TextField field, Runnable commit, Runnable revert, Runnable done) {
    field.setOnAction(
        event -> {
          commit.run();
          done.run();
        });
    field
        .focusedProperty()
        .addListener(
            (property, before, now) -> {
              if (!now) {
                commit.run();
              }
            });
    field.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            revert.run();
            done.run();
          }
        });
  }

  /** Returns a small plate with a name and its value. */
  public static Node fact(String name, String value) {
    return styled(row(5, muted(name), new Label(value)), "fact");
  }

  /** Returns a plate for each column, with what it holds. */
  public static FlowPane columns(List<Column> columns) {
    return new FlowPane(
        4,
        4,
        columns.stream()
            .map(column -> fact(column.name(), Phrases.contents(column)))
            .toArray(Node[]::new));
  }

  /** Returns a section that starts folded away. */
  public static TitledPane fold(String title, Node content) {
    TitledPane fold = styled(new TitledPane(title, content), "fold");
    fold.setExpanded(false);
    fold.setAnimated(false);
    return fold;
  }

  /**
   * Gives a control a tooltip, or with no text takes it away. A tooltip is a whole window with its
   * own style sheets, so it is only made once the pointer comes.
   */
  public static void tip(Control control, String text) {
    control.setAccessibleHelp(text.isEmpty() ? null : text);
    control.setTooltip(null);
    control.setOnMouseEntered(
        event -> {
          if (!text.isEmpty() && control.getTooltip() == null) {
            control.setTooltip(new Tooltip(text));
          }
        });
  }

  /** Returns a button that puts a field's text on the clipboard. */
  public static Button copier(TextArea field) {
    return styled(
        button(
            "Copy",
            () ->
                Clipboard.getSystemClipboard()
                    .setContent(Map.of(DataFormat.PLAIN_TEXT, field.getText()))),
        "small");
  }
}

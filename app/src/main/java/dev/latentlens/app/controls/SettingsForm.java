package dev.latentlens.app.controls;

import atlantafx.base.theme.Styles;
import dev.latentlens.setting.Domain;
import dev.latentlens.setting.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.Property;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The form that a list of settings becomes. Each field is checked as it is typed. */
public final class SettingsForm extends VBox {
  private final Function<Setting<?>, String> text;
  private final BiConsumer<Setting<?>, String> onTyped;
  private final List<Runnable> refreshers = new ArrayList<>();
  private List<String> columns = List.of();
  private boolean refreshing;

  /**
   * Makes an empty form.
   *
   * @param text says what a setting's field should show
   */
  public SettingsForm(Function<Setting<?>, String> text, BiConsumer<Setting<?>, String> onTyped) {
    super(8);
    this.text = text;
    this.onTyped = onTyped;
  }

  /** Makes a form over a map of what has been typed. Anything else shows its default. */
  public static SettingsForm over(ObjectProperty<Map<String, String>> typed) {
    SettingsForm form =
        new SettingsForm(
            setting -> typed.get().getOrDefault(setting.name(), Setting.text(setting.fallback())),
            (setting, value) -> typed.set(with(typed.get(), setting.name(), value)));
    Parts.onChange(form::refresh, typed);
    return form;
  }

  /** Returns a copy of some values with one of them changed. */
  public static Map<String, String> with(Map<String, String> values, String name, String value) {
    Map<String, String> changed = new TreeMap<>(values);
    changed.put(name, value);
    return changed;
  }

  /** Sets the names that settings for columns offer, from the next {@link #show} on. */
  public void offerColumns(List<String> names) {
    columns = names;
  }

  public void show(List<Setting<?>> settings) {
    refreshers.clear();
    getChildren().setAll(settings.stream().map(this::field).toList());
    refresh();
  }

  /** Asks again what each field should show. */
  public void refresh() {
    refreshing = true;
    refreshers.forEach(Runnable::run);
    refreshing = false;
  }

  private Node field(Setting<?> setting) {
    Control input;
    Property<String> value;
    if (setting.domain() instanceof Domain.Words choice) {
      ComboBox<String> box = new ComboBox<>(FXCollections.observableArrayList(choice.words()));
      input = box;
      value = box.valueProperty();
    } else {
      TextField field = new TextField();
      input = field;
      value = field.textProperty();
    }
    value.addListener(
        (property, before, now) -> {
          if (!refreshing) {
            onTyped.accept(setting, now);
          }
        });
    input.setPrefWidth(
        setting.isPath()
            ? 210
            : setting.domain() instanceof Domain.Text
                ? 280
                : setting.domain() instanceof Domain.Words words
                        && words.words().stream().anyMatch(word -> word.length() > 9)
                    ? 170
                    : 120);
    Label label = new Label(setting.label());
    label.setLabelFor(input);
    label.setPrefWidth(160);
    Label help = Parts.named("help-" + setting.name(), Parts.wrapped(new Label()));
    refreshers.add(
        () -> {
          String shown = text.apply(setting);
          if (!shown.equals(value.getValue())) {
            value.setValue(shown);
          }
          help.setText(
              setting.accepts(shown) ? setting.help() : "Must be " + setting.domain() + ".");
          help.getStyleClass().setAll("label", setting.accepts(shown) ? "muted" : "problem");
          input.pseudoClassStateChanged(Styles.STATE_DANGER, !setting.accepts(shown));
        });
    HBox inputs = Parts.rigid(Parts.row(2, Parts.named("setting-" + setting.name(), input)));
    if (setting.isPath()) {
      inputs
          .getChildren()
          .addAll(
              Parts.tool(
                  Icon.FILE,
                  "Choose a file",
                  () ->
                      Choosers.file(this, setting.label())
                          .map(Path::toString)
                          .ifPresent(value::setValue)),
              Parts.tool(
                  Icon.FOLDER,
                  "Choose a folder",
                  () ->
                      Choosers.folder(this, setting.label())
                          .map(Path::toString)
                          .ifPresent(value::setValue)));
      Drops.accept(input, dropped -> value.setValue(dropped.toString()));
    }
    if (setting.domain() instanceof Domain.ColumnNames names) {
      inputs.getChildren().add(Parts.named("choose-" + setting.name(), columnMenu(names, value)));
    }
    return Parts.styled(Parts.row(12, Parts.rigid(label), inputs, help), "setting");
  }

  private MenuButton columnMenu(Domain.ColumnNames domain, Property<String> value) {
    MenuButton menu = new MenuButton("Choose");
    menu.setDisable(columns.isEmpty());
    for (String column : columns) {
      CheckMenuItem item = new CheckMenuItem(column);
      item.setMnemonicParsing(false);
      Parts.watch(
          value,
          now ->
              item.setSelected(
                  now.equals(column) || Domain.ColumnNames.split(now).contains(column)));
      item.setOnAction(
          event -> {
            List<String> chosen =
                new ArrayList<>(
                    domain.several() ? Domain.ColumnNames.split(value.getValue()) : List.of());
            chosen.remove(column);
            if (item.isSelected()) {
              chosen.add(column);
            }
            value.setValue(String.join(",", chosen));
          });
      menu.getItems().add(item);
    }
    return menu;
  }
}

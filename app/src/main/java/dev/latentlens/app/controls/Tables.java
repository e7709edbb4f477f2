package dev.latentlens.app.controls;

import dev.latentlens.app.session.Exports;
import dev.latentlens.data.table.Spreadsheets;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.control.Button;
import javafx.scene.control.TableColumn;

/** The parts that the window's tables share. */
public final class Tables {
  private Tables() {}

  public static <T> TableColumn<T, String> column(String title, Function<T, String> text) {
    TableColumn<T, String> column = new TableColumn<>(title);
    column.setCellValueFactory(cell -> new SimpleStringProperty(text.apply(cell.getValue())));
    return column;
  }

  /** Returns a button that saves some rows, as they are when it is pressed, as NAME.csv. */
  public static Button saver(
      String name, String purpose, Supplier<List<List<Object>>> rows, Exports exports) {
    Button button = Parts.tool(Icon.SAVE, purpose, () -> {});
    button.setOnAction(
        event -> {
          List<List<Object>> cells = rows.get();
          Choosers.save(button, name, "csv")
              .ifPresent(file -> exports.write(file, progress -> Spreadsheets.write(file, cells)));
        });
    return button;
  }
}

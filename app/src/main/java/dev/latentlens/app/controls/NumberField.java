package dev.latentlens.app.controls;

import dev.latentlens.setting.Domain;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import javafx.scene.control.TextField;

/** Shows a number that can be typed over. What is not a number is put back as it was. */
public final class NumberField extends TextField {
  private double value;
  private boolean showing;
  private boolean typed;

  /**
   * Makes a field for numbers within ±{@code largest}.
   *
   * @param done is run after Enter or Escape, to pass the focus on
   */
  public NumberField(double largest, DoubleConsumer onTyped, Runnable done) {
    getStyleClass().add("dimension-value");
    Parts.rigid(this);
    textProperty().addListener((property, before, now) -> typed = !showing);
    Parts.onCommit(
        this,
        () -> {
          if (typed) {
            // Only one number fits here, so a comma can only be a decimal one.
            new Domain.Decimals(-largest, largest)
                .parse(getText().strip().replace(',', '.').replace('−', '-'))
                .ifPresent(onTyped::accept);
            restore();
          }
        },
        this::restore,
        done);
  }

  /** Sets the number, without disturbing what is being typed. */
  public void show(double next) {
    value = next;
    if (!typed) {
      showing = true;
      setText(String.format(Locale.ROOT, "%.2f", value).replace("-0.00", "0.00"));
      showing = false;
    }
  }

  public boolean isBeingTyped() {
    return typed;
  }

  private void restore() {
    typed = false;
    show(value);
  }
}

package dev.latentlens.setting;

import dev.latentlens.task.BadInputException;
import java.math.BigDecimal;
import java.util.List;

/**
 * One choice that the user can make.
 *
 * @param name the key on the command line and in files
 * @param label the name in the window
 * @param advanced whether the wizard folds it away
 * @param structural whether it is read once, so that no schedule can change it
 */
public record Setting<T>(
    String name,
    String label,
    String help,
    Domain<T> domain,
    T fallback,
    boolean advanced,
    boolean structural) {
  public static Setting<Integer> integer(
      String name, String label, int fallback, int least, int most, String help) {
    return new Setting<>(
        name, label, help, new Domain.Integers(least, most), fallback, false, false);
  }

  public static Setting<Double> decimal(
      String name, String label, double fallback, double least, double most, String help) {
    return new Setting<>(
        name, label, help, new Domain.Decimals(least, most), fallback, false, false);
  }

  /** Returns a choice between words, of which the first is the default. */
  public static Setting<String> choice(String name, String label, List<String> words, String help) {
    return new Setting<>(name, label, help, new Domain.Words(words), words.get(0), false, false);
  }

  public static Setting<String> freeText(String name, String label, String help) {
    return new Setting<>(name, label, help, new Domain.Text(false), "", false, false);
  }

  public static Setting<String> path(String name, String label, String help) {
    return new Setting<>(name, label, help, new Domain.Text(true), "", false, false);
  }

  public static Setting<String> column(String name, String label, String help) {
    return new Setting<>(name, label, help, new Domain.ColumnNames(false), "", false, false);
  }

  public static Setting<String> columns(String name, String label, String help) {
    return new Setting<>(name, label, help, new Domain.ColumnNames(true), "", false, false);
  }

  public Setting<T> withDefault(String text) {
    return new Setting<>(name, label, help, domain, parse(text), advanced, structural);
  }

  public Setting<T> withHelp(String text) {
    return new Setting<>(name, label, text, domain, fallback, advanced, structural);
  }

  public boolean isPath() {
    return domain instanceof Domain.Text text && text.path();
  }

  public Setting<T> folded() {
    return new Setting<>(name, label, help, domain, fallback, true, structural);
  }

  /** Marks a number as one that a run is built from. */
  public Setting<T> fixed() {
    return new Setting<>(name, label, help, domain, fallback, advanced, true);
  }

  public boolean isNumber() {
    return fallback instanceof Number;
  }

  public boolean accepts(String text) {
    return domain.parse(text.strip()).isPresent();
  }

  /** Reads a value as it was typed. */
  public T parse(String text) {
    return domain
        .parse(text.strip())
        .orElseThrow(
            () -> new BadInputException(name + " must be " + domain + ", not \"" + text + "\""));
  }

  /** Writes a value so that {@link #parse} reads it back. */
  public static String text(Object value) {
    return value instanceof Double number
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : value.toString();
  }

  /** Returns a value in its standard spelling, or as it is if it is not valid. */
  public String tidy(String text) {
    return domain.parse(text.strip()).map(Setting::text).orElse(text);
  }
}

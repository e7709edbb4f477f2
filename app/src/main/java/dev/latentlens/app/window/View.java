package dev.latentlens.app.window;

import java.util.List;

/** The tabs of the window. */
public enum View {
  EXPLORE("Explore"),
  ATTRIBUTES("Attributes"),
  DECODED("Decoded"),
  MATRIX("Matrix"),
  CORRELATIONS("Correlations"),
  SCORES("Scores"),
  SHORTCUTS("Shortcuts"),
  COMPARE("Compare"),
  TRAINING("Training"),
  ROBOT("Robot"),
  UNMIXING("Unmixing");

  final String title;

  View(String title) {
    this.title = title;
  }

  /**
   * Returns the key that shows it, with Ctrl or Cmd: the ten digits in order, and then its initial.
   */
  String key() {
    int position = List.of(values()).indexOf(this) + 1;
    return position <= 10 ? Integer.toString(position % 10) : title.substring(0, 1);
  }
}

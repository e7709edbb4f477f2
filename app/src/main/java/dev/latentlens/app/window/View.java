package dev.latentlens.app.window;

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
  ROBOT("Robot");

  final String title;

  View(String title) {
    this.title = title;
  }
}

package dev.latentlens.app.window;

/** The tabs of the window. */
public enum View {
  EXPLORE("Explore"),
  ATTRIBUTES("Attributes"),
  CORRELATIONS("Correlations"),
  SHORTCUTS("Shortcuts"),
  TRAINING("Training");

  final String title;

  View(String title) {
    this.title = title;
  }
}

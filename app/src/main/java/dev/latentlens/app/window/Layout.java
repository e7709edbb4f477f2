package dev.latentlens.app.window;

import dev.latentlens.app.controls.Look;
import dev.latentlens.files.Json;
import dev.latentlens.files.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What the window remembers between starts. Losing it costs nothing, so errors are ignored. */
record Layout(
    double width,
    double height,
    boolean maximised,
    Look.Theme theme,
    Map<String, Double> dividers,
    String lastRun,
    List<String> runsElsewhere,
    List<String> recent) {
  static final Layout FIRST =
      new Layout(
          1360,
          860,
          false,
          Look.Theme.LIGHT,
          Map.of("sidebar-split", 0.155, "explore-columns", 0.655, "explore-rows", 0.63),
          "",
          List.of(),
          List.of());

  Layout {
    Json.require(theme, "theme");
    Json.require(lastRun, "last_run");
    dividers = Map.copyOf(dividers);
    // Going through Path rejects what is not one.
    lastRun = Path.of(lastRun).toString();
    runsElsewhere = runsElsewhere.stream().map(run -> Path.of(run).toString()).toList();
    recent =
        recent == null ? List.of() : recent.stream().map(path -> Path.of(path).toString()).toList();
  }

  Layout sized(double newWidth, double newHeight) {
    return new Layout(
        newWidth, newHeight, maximised, theme, dividers, lastRun, runsElsewhere, recent);
  }

  Layout in(Look.Theme newTheme) {
    return new Layout(width, height, maximised, newTheme, dividers, lastRun, runsElsewhere, recent);
  }

  static Layout read(Workspace workspace) {
    return Json.find(file(workspace), Layout.class).orElse(FIRST);
  }

  void write(Workspace workspace) {
    try {
      Json.write(file(workspace), this);
    } catch (IOException fullOrReadOnly) {
      // The window must still close.
    }
  }

  private static Path file(Workspace workspace) {
    return workspace.root().resolve("window.json");
  }
}

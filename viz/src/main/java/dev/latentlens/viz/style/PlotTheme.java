package dev.latentlens.viz.style;

import javafx.scene.paint.Color;

/** The colours of a plot's frame, as ARGB. They match the window's light and dark themes. */
public record PlotTheme(int background, int text, int muted, int grid) {
  public static final PlotTheme LIGHT =
      new PlotTheme(0xFFFFFFFF, 0xFF24292F, 0xFF6E7781, 0xFFE6E9ED);
  public static final PlotTheme DARK =
      new PlotTheme(0xFF0D1117, 0xFFC9D1D9, 0xFF8B949E, 0xFF252B33);
  public static final String FONT = "Inter";

  public static Color paint(int argb) {
    return Color.rgb(argb >> 16 & 255, argb >> 8 & 255, argb & 255);
  }
}

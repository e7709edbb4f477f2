package dev.latentlens.app.scatter;

import dev.latentlens.viz.scatter.Stroke;
import java.util.List;

/** A line through codes, for the scatter to draw wherever those lie on its axes. */
public record Sketch(Stroke.Kind kind, List<float[]> codes) {}

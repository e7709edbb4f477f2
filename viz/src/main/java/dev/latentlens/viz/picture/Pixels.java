package dev.latentlens.viz.picture;

/** A picture as ARGB values, row by row. */
public record Pixels(int width, int height, int[] argb) {}

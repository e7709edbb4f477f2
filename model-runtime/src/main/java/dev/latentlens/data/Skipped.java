package dev.latentlens.data;

/** A file that was left out of a dataset, and why. */
public record Skipped(String path, String reason) {}

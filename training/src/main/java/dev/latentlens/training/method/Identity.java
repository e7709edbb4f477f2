package dev.latentlens.training.method;

/**
 * How a method introduces itself.
 *
 * @param name on the command line, in lower case with hyphens
 * @param title the name in the window
 * @param purpose a plain sentence on when to use it
 */
public record Identity(Family family, String name, String title, String purpose) {}

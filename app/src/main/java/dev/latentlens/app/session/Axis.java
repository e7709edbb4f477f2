package dev.latentlens.app.session;

/** Something that each item has a value of, which a plot can lay out or colour by. */
public sealed interface Axis {
  /** A latent dimension. */
  record Latent(int dimension) implements Axis {}

  /** A principal component of the codes, counted from 0. */
  record Component(int index) implements Axis {}

  /** A column of the dataset. */
  record OfColumn(String name) implements Axis {}

  /** No value at all: every point has one colour. */
  record None() implements Axis {}

  default String title(RunSession session) {
    if (this instanceof Latent latent) {
      return session.notebook().nameOf(latent.dimension());
    } else if (this instanceof Component component) {
      return "PC " + (component.index() + 1);
    }
    return this instanceof OfColumn column ? column.name() : "none";
  }
}

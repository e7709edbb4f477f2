package dev.latentlens.projection;

/**
 * Points that move towards their places round by round. A flat map has zeros for its third axis.
 */
interface Layout {
  int rounds();

  void advance(int round);

  /** Returns x, y and z for each row. It is not a copy. */
  float[] positions();
}

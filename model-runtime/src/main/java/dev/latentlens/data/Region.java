package dev.latentlens.data;

/** A part of a picture, in shares of its width and height. */
public record Region(double left, double top, double width, double height) {
  public static final Region WHOLE = new Region(0, 0, 1, 1);

  /** Returns what {@link Resampler#fit} keeps of a picture. */
  public static Region kept(PictureShape own, PictureShape target, DataOptions.Fit fit) {
    double wider = (double) own.width() * target.height() / own.height() / target.width();
    double width = Math.min(1, 1 / wider);
    double height = Math.min(1, wider);
    return fit == DataOptions.Fit.CROP
        ? new Region((1 - width) / 2, (1 - height) / 2, width, height)
        : WHOLE;
  }
}

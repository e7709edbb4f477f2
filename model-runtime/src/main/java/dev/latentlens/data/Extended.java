package dev.latentlens.data;

import java.util.List;
import java.util.Optional;

/** A dataset with something added or replaced. Its pictures are another's. */
public record Extended(
    Dataset base,
    Origin origin,
    List<Column> columns,
    Optional<Dataset> secondView,
    Optional<TrueFactors> trueFactors)
    implements Dataset {
  public static Extended of(Dataset base) {
    return new Extended(base, base.origin(), base.columns(), base.secondView(), base.trueFactors());
  }

  public Extended with(Origin other) {
    return new Extended(base, other, columns, secondView, trueFactors);
  }

  public Extended with(List<Column> others) {
    return new Extended(base, origin, others, secondView, trueFactors);
  }

  /** Adds a second view, of the same count and shape. */
  public Extended pairedWith(Dataset second) {
    return new Extended(base, origin, columns, Optional.of(second), trueFactors);
  }

  /** Adds factors whose pictures may be of any size, and are brought to this one's. */
  public Extended with(TrueFactors factors, DataOptions.Fit fit) {
    return new Extended(
        base,
        origin,
        columns,
        secondView,
        Optional.of(factors.then((item, picture) -> Resampler.fit(picture, shape(), fit))));
  }

  @Override
  public <C> Optional<C> as(Class<C> capability) {
    return base.as(capability);
  }

  @Override
  public int count() {
    return base.count();
  }

  @Override
  public PictureShape shape() {
    return base.shape();
  }

  @Override
  public void read(int item, byte[] into, int offset) {
    base.read(item, into, offset);
  }

  @Override
  public Optional<Cube> cube() {
    return base.cube();
  }
}

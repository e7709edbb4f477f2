package dev.latentlens.data;

import dev.latentlens.files.Digest;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** A dataset whose pictures are decoded from their source each time, so that it opens at once. */
public record OnDemandDataset(
    Origin origin, DataOptions options, int count, List<Column> columns, Originals originals)
    implements Dataset {
  private static final String UNKNOWN = "";

  /** Takes a source's items without reading any. Neither it nor they have a fingerprint. */
  public static OnDemandDataset unchecked(
      DataSpec spec, Source.Contents contents, DataOptions options, List<String> warnings) {
    return of(spec, contents, options, warnings, UNKNOWN, item -> UNKNOWN);
  }

  static OnDemandDataset of(
      DataSpec spec,
      Source.Contents contents,
      DataOptions options,
      List<String> warnings,
      String fingerprint,
      IntFunction<String> keys) {
    return new OnDemandDataset(
        new Origin(spec, fingerprint, contents.ownShape(), contents.medium(), List.of(), warnings),
        options,
        contents.count(),
        contents.columns(),
        new Originals() {
          @Override
          public Picture read(int item) throws IOException {
            try {
              return contents.feed().next(item).decoding().call();
            } catch (Exception e) {
              // Picture decoders answer a damaged file with every kind of unchecked exception.
              throw new IOException(BadInputException.reason(e), e);
            }
          }

          @Override
          public String key(int item) {
            return keys.apply(item);
          }
        });
  }

  /** Takes the pictures of a dataset that has them at their own size for the originals. */
  public static Dataset over(Dataset whole, DataOptions options) {
    Originals originals =
        new Originals() {
          @Override
          public Picture read(int item) {
            return whole.picture(item);
          }

          @Override
          public String key(int item) {
            return new Digest().add(whole.origin().fingerprint()).add(item).hex();
          }
        };
    Extended resized =
        Extended.of(
            new OnDemandDataset(
                whole.origin(), options, whole.count(), whole.columns(), originals));
    return whole.trueFactors().map(factors -> resized.with(factors, options.fit())).orElse(resized);
  }

  @Override
  public PictureShape shape() {
    return options.shapeFor(origin.ownShape());
  }

  @Override
  public <C> Optional<C> as(Class<C> capability) {
    return Optional.of(originals).filter(capability::isInstance).map(capability::cast);
  }

  @Override
  public void read(int item, byte[] into, int offset) {
    try {
      byte[] pixels = Resampler.fit(originals.read(item), shape(), options.fit()).pixels();
      System.arraycopy(pixels, 0, into, offset, pixels.length);
    } catch (IOException e) {
      throw new BadInputException(nameOf(item) + ": " + BadInputException.reason(e), e);
    }
  }
}

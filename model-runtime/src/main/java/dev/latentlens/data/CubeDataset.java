package dev.latentlens.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The pixels of a spectral image as items. Their pictures are graphs of their spectra. */
public final class CubeDataset implements Dataset {
  /** Starts the name of a column of reference abundances. */
  public static final String TRUE = "true ";

  private final Origin origin;
  private final Cube cube;
  private final List<Column> columns = new ArrayList<>();

  /** Makes a dataset, with a fingerprint that names the stored values and their scaling. */
  public CubeDataset(DataSpec spec, String fingerprint, List<String> warnings, Cube cube) {
    origin =
        new Origin(spec, fingerprint, SpectrumPicture.SHAPE, Medium.SPECTRA, List.of(), warnings);
    this.cube = cube;
    columns.add(numbers("row", cube.grid()::rowOf));
    columns.add(numbers("column", cube.grid()::columnOf));
    Reference known = cube.reference().orElse(null);
    if (known != null && known.abundances().isPresent()) {
      Matrix shares = known.abundances().get();
      IntStream.range(0, shares.width())
          .mapToObj(k -> numbers(TRUE + known.names().get(k), item -> shares.at(item, k)))
          .forEach(columns::add);
    }
  }

  private Column numbers(String name, IntToDoubleFunction values) {
    return new Column(name, Column.Kind.NUMBER, List.of(), count(), values);
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public int count() {
    return cube.grid().count();
  }

  @Override
  public PictureShape shape() {
    return SpectrumPicture.SHAPE;
  }

  @Override
  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  @Override
  public Optional<Cube> cube() {
    return Optional.of(cube);
  }

  @Override
  public void read(int item, byte[] into, int offset) {
    byte[] pixels = SpectrumPicture.of(cube.spectra(item).values(), cube.peak()).pixels();
    System.arraycopy(pixels, 0, into, offset, pixels.length);
  }

  @Override
  public String nameOf(int item) {
    return "row " + cube.grid().rowOf(item) + ", column " + cube.grid().columnOf(item);
  }
}

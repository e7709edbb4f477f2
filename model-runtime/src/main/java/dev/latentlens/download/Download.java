package dev.latentlens.download;

import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** A public dataset: its files under one address, each with its published hash. */
public record Download(String name, String title, URI base, Map<String, String> checksums) {
  private static final String NORB_TRAINING = "smallnorb-5x46789x9x18x6x2x96x96-training-";
  private static final String NORB_TESTING = "smallnorb-5x01235x9x18x6x2x96x96-testing-";

  /** The addresses and sums are those that disent's loaders and the sets' publishers give. */
  public static final List<Download> ALL =
      List.of(
          new Download(
              "dsprites",
              "dSprites",
              URI.create("https://raw.githubusercontent.com/deepmind/dsprites-dataset/master/"),
              Map.of(
                  "dsprites_ndarray_co1sh3sc6or40x32y32_64x64.hdf5",
                  "b331c4447a651c44bf5e8ae09022e230")),
          new Download(
              "shapes3d",
              "Shapes3D",
              URI.create("https://storage.googleapis.com/3d-shapes/"),
              Map.of("3dshapes.h5", "099a2078d58cec4daad0702c55d06868")),
          new Download(
              "cars3d",
              "Cars3D",
              URI.create("http://www.scottreed.info/files/"),
              Map.of("nips2015-analogy-data.tar.gz", "4e866a7919c1beedf53964e6f7a23686")),
          new Download(
              "smallnorb",
              "SmallNORB",
              URI.create("https://cs.nyu.edu/~ylclab/data/norb-v1.0-small/"),
              Map.of(
                  NORB_TRAINING + "dat.mat.gz",
                  "66054832f9accfe74a0f4c36a75bc0a2",
                  NORB_TRAINING + "cat.mat.gz",
                  "23c8b86101fbf0904a000b43d3ed2fd9",
                  NORB_TRAINING + "info.mat.gz",
                  "51dee1210a742582ff607dfd94e332e3",
                  NORB_TESTING + "dat.mat.gz",
                  "e4ad715691ed5a3a5f138751a4ceb071",
                  NORB_TESTING + "cat.mat.gz",
                  "5aa791cd7e6016cf957ce9bdb93b8603",
                  NORB_TESTING + "info.mat.gz",
                  "a9454f3864d7fd4bb3ea7fc3eb84924e")),
          new Download(
              "fashion-mnist",
              "Fashion-MNIST",
              URI.create(
                  "https://raw.githubusercontent.com/zalandoresearch/fashion-mnist/master/data/fashion/"),
              Map.of(
                  "train-images-idx3-ubyte.gz",
                  "8d4fb7e6c68d591d4c3dfef9ec88bf0d",
                  "train-labels-idx1-ubyte.gz",
                  "25c81989df183df01b3e8a0aad5dffbe",
                  "t10k-images-idx3-ubyte.gz",
                  "bef4ecab320f06d8554ea6380940ec79",
                  "t10k-labels-idx1-ubyte.gz",
                  "bb300cfdad3c16e7a12a480ee83cd310")),
          new Download(
              "flowers",
              "TensorFlow's flower photographs",
              URI.create("https://storage.googleapis.com/download.tensorflow.org/example_images/"),
              Map.of(
                  "flower_photos.tgz",
                  "4c54ace7911aaffe13a365c34f650e71dd5bf1be0a58b464e5a7183e3e595d9c")));

  /** Names a mirror: an address with a folder for each dataset, under the dataset's name. */
  public static final String MIRROR = "LATENTLENS_MIRROR";

  static final String ADDRESS = "https?://[\\w.\\-:\\[\\]]+(/[\\w.\\-~%/]*)?";

  public static Download named(String name) {
    return ALL.stream()
        .filter(download -> download.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no download \""
                        + name
                        + "\""
                        + Spelling.hint(name, ALL.stream().map(Download::name).toList())));
  }

  /** Returns this download from the mirror, if one is set. The checksums stay the same. */
  public Download mirrored() {
    String mirror = System.getenv().getOrDefault(MIRROR, "");
    if (mirror.isBlank()) {
      return this;
    } else if (!mirror.matches(ADDRESS)) {
      throw new BadInputException(
          MIRROR + " must be an http or https address, not \"" + mirror + "\"");
    }
    return new Download(
        name, title, URI.create(mirror.replaceFirst("/*$", "/") + name + "/"), checksums);
  }
}

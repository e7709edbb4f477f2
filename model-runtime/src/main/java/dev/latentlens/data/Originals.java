package dev.latentlens.data;

import java.io.IOException;

/** The capability of a dataset to give its pictures whole, at their own shape and resolution. */
public interface Originals {
  /** Decodes one. A broken file is only found out here. */
  Picture read(int item) throws IOException;

  /** Names a picture's content, whatever its file is called and whatever else the data holds. */
  String key(int item);
}

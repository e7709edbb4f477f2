package dev.latentlens.run;

import com.google.gson.annotations.SerializedName;
import dev.latentlens.files.Json;
import java.util.Locale;

/** What a person has decided about one dimension, with regard to one label. */
public record Verdict(String label, int dimension, Mark mark, String note) {
  /** The decision. */
  public enum Mark {
    @SerializedName("none")
    NONE,
    @SerializedName("valid")
    VALID,
    @SerializedName("shortcut")
    SHORTCUT,
    @SerializedName("unsure")
    UNSURE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Verdict {
    Json.require(label, "label");
    Json.require(mark, "mark");
    Json.require(note, "note");
  }

  public Verdict marked(Mark next) {
    return new Verdict(label, dimension, next, note);
  }

  public Verdict noted(String next) {
    return new Verdict(label, dimension, mark, next.strip());
  }

  public boolean isEmpty() {
    return mark == Mark.NONE && note.isEmpty();
  }

  boolean isAbout(String otherLabel, int otherDimension) {
    return label.equals(otherLabel) && dimension == otherDimension;
  }
}

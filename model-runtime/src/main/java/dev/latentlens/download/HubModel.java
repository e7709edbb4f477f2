package dev.latentlens.download;

import java.io.File;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A model on the Hugging Face hub.
 *
 * @param name OWNER/NAME
 * @param revision {@link #MAIN}, or a commit
 */
public record HubModel(String name, String revision) {
  public static final String MAIN = "main";
  public static final String WEIGHTS = "model.safetensors";
  public static final String CONFIG = "config.json";
  public static final String PREPROCESSOR = "preprocessor_config.json";

  private static final Pattern TYPED =
      Pattern.compile("(\\w[\\w.-]*/\\w[\\w.-]*)(?:@([0-9a-f]{40}))?");

  /** What fetching a model takes. */
  public record Terms(long bytes, String licence) {
    @Override
    public String toString() {
      return Math.max(1, Math.round(bytes / 1e6)) + " MB, licence " + licence;
    }
  }

  /**
   * The models that were tried, so that nothing need be asked of the hub before the user agrees.
   */
  private static final Map<String, Terms> KNOWN =
      Map.of(
          "facebook/dinov2-small", new Terms(88_249_960, "Apache-2.0"),
          "google/vit-base-patch16-224", new Terms(346_293_852, "Apache-2.0"),
          "microsoft/resnet-50", new Terms(102_482_854, "Apache-2.0"),
          "timm/resnet18.a1_in1k", new Terms(46_807_446, "Apache-2.0"),
          "timm/resnet50.a1_in1k", new Terms(102_469_840, "Apache-2.0"));

  /** Reads OWNER/NAME or OWNER/NAME@COMMIT. */
  public static Optional<HubModel> parse(String text) {
    Matcher parts = TYPED.matcher(text);
    return parts.matches() && !text.contains("..") && !text.contains("--")
        ? Optional.of(
            new HubModel(parts.group(1), Objects.requireNonNullElse(parts.group(2), MAIN)))
        : Optional.empty();
  }

  /** Reads a setting that takes a path or a name. A file or folder that is there comes first. */
  public static Optional<HubModel> unlessLocal(String text) {
    return parse(text).filter(model -> !new File(text).exists() && !text.endsWith(".safetensors"));
  }

  public Optional<Terms> knownTerms() {
    return Optional.ofNullable(KNOWN.get(name));
  }

  @Override
  public String toString() {
    return revision.equals(MAIN) ? name : name + "@" + revision;
  }
}

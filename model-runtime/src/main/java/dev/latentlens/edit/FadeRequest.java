package dev.latentlens.edit;

import dev.latentlens.data.Classes;
import dev.latentlens.model.Attribute;
import dev.latentlens.model.Recipe;
import dev.latentlens.setting.Domain;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.util.List;

/** A fade and how far to take it, as the user writes them. */
public record FadeRequest(Fade fade, double amount) {
  /** The most that a fade can be pushed either way. */
  public static final double MOST = 100;

  private static final Domain<Double> AMOUNTS = new Domain.Decimals(-MOST, MOST);

  public static Fade named(List<Fade> fades, String name) {
    return fades.stream()
        .filter(fade -> fade.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "this run has no attribute or saved direction \""
                        + name
                        + "\""
                        + (fades.isEmpty()
                            ? "; train a Fader Network, or add a direction with the attributes command"
                            : Spelling.hint(name, fades.stream().map(Fade::name).toList()))));
  }

  /**
   * Reads the name of a value, or a number. An attribute of many values takes VALUE, or
   * VALUE:AMOUNT for part of the way.
   */
  public static FadeRequest parse(Fade fade, String typed) {
    String text = typed.strip();
    if (fade instanceof Fade.OfAttribute many && !many.isBinary()) {
      Attribute attribute = many.attribute();
      int colon = attribute.indexOf(text) == Classes.MISSING ? text.lastIndexOf(':') : -1;
      String value = colon < 0 ? text : text.substring(0, colon);
      if (attribute.indexOf(value) == Classes.MISSING) {
        throw new BadInputException(
            fade.name()
                + " has no value \""
                + value
                + "\""
                + Spelling.hint(value, attribute.values()));
      }
      return new FadeRequest(
          many.towards(attribute.indexOf(value)),
          colon < 0
              ? 1
              : AMOUNTS
                  .parse(text.substring(colon + 1).strip())
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "the amount in \"" + text + "\" must be " + AMOUNTS)));
    }
    for (int end = 0; end < 2; end++) {
      if (text.equalsIgnoreCase(end == 0 ? fade.lowName() : fade.highName())) {
        return new FadeRequest(fade, end);
      }
    }
    return new FadeRequest(
        fade,
        AMOUNTS
            .parse(
                text.equalsIgnoreCase("true") ? "1" : text.equalsIgnoreCase("false") ? "0" : text)
            .orElseThrow(
                () ->
                    new BadInputException(
                        fade.name()
                            + " must be "
                            + fade.lowName()
                            + ", "
                            + fade.highName()
                            + " or "
                            + AMOUNTS
                            + ", not \""
                            + typed
                            + "\"")));
  }

  /** Applies requests in order. */
  public static Recipe apply(List<FadeRequest> requests, Recipe own) {
    Recipe recipe = own;
    for (FadeRequest request : requests) {
      recipe = request.fade().set(recipe, own, request.amount());
    }
    return recipe;
  }
}

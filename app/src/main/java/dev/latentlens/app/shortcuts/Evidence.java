package dev.latentlens.app.shortcuts;

import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.Space;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.shortcuts.Card;
import dev.latentlens.shortcuts.Ranking;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A dimension's card with its pictures.
 *
 * @param traversals a row for each of the card's classes
 * @param decoded false if the model cannot decode, so that these are the nearest real items
 */
record Evidence(
    Card card,
    List<List<Picture>> traversals,
    boolean decoded,
    List<Picture> lowest,
    List<Picture> highest) {

  static Evidence of(Model model, Space space, Ranking ranking, int dimension, Progress progress) {
    Card card = Card.of(ranking, dimension);
    Dataset dataset = space.dataset();
    boolean decoded = model.as(Decoder.class).isPresent();
    if (dataset.origin().medium() == Dataset.Medium.NONE) {
      return new Evidence(card, List.of(), decoded, List.of(), List.of());
    }
    List<List<Picture>> traversals = new ArrayList<>();
    for (Card.Row row : card.rows()) {
      progress.report("Decoding", traversals.size(), card.rows().size());
      Recipe own = Recipe.of(model, dataset, row.item(), row.code());
      traversals.add(
          Pictures.show(
              model,
              Optional.of(space),
              Arrays.stream(card.stops()).mapToObj(stop -> own.with(dimension, stop)).toList(),
              Recipe.PLAIN));
    }
    return new Evidence(
        card,
        traversals,
        decoded,
        Arrays.stream(card.lowest()).mapToObj(dataset::picture).toList(),
        Arrays.stream(card.highest()).mapToObj(dataset::picture).toList());
  }

  String traversalCaption() {
    return (decoded ? "One item of each class, from " : "The nearest items, for each class, from ")
        + Phrases.decimal(card.stops()[0])
        + " to "
        + Phrases.decimal(card.stops()[card.stops().length - 1]);
  }
}

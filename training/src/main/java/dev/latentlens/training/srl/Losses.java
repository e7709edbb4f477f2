package dev.latentlens.training.srl;

import dev.latentlens.model.StatePart;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some losses with their weights and dimensions, as in "autoencoder:1:197 reward:2:-1 inverse:1:3".
 */
public record Losses(List<Entry> entries) {
  /** The dimensions of a loss that shares those of the one before it. */
  public static final int SHARED = -1;

  /** The dimensions of a loss in a state that is not divided. */
  public static final int WHOLE = 0;

  /** One loss. */
  public record Entry(Term term, double weight, int dimensions) {
    /** Gives a loss its usual weight and the whole state. */
    public Entry(Term term) {
      this(term, term.weight(), WHOLE);
    }

    @Override
    public String toString() {
      return term.word()
          + (weight == term.weight() && dimensions == WHOLE ? "" : ":" + Setting.text(weight))
          + (dimensions == WHOLE ? "" : ":" + dimensions);
    }
  }

  /** Reads the list. Whether its losses go together is for {@link #check} to say. */
  public static Losses parse(String text) {
    return new Losses(
        Pattern.compile("\\s+|,(?!\\d)")
            .splitAsStream(text)
            .filter(item -> !item.isEmpty())
            .map(Losses::entry)
            .toList());
  }

  /** Does the same, but gives nothing for text that is still being typed. */
  public static Optional<Losses> tryParse(String text) {
    try {
      return Optional.of(parse(text));
    } catch (BadInputException unfinished) {
      return Optional.empty();
    }
  }

  private static Entry entry(String item) {
    String[] fields = item.split(":", -1);
    if (fields.length > 3) {
      throw new BadInputException(
          "losses: \"" + item + "\" must be name, name:weight or name:weight:dimensions");
    }
    Term term = Term.named(fields[0]);
    return new Entry(
        term,
        fields.length < 2
            ? term.weight()
            : Setting.decimal("losses: the weight of " + term.word(), "", 0, 0, 1e9, "")
                .parse(fields[1]),
        fields.length < 3
            ? WHOLE
            : Setting.integer("losses: the dimensions of " + term.word(), "", 0, SHARED, 512, "")
                .parse(fields[2]));
  }

  public Optional<Entry> find(Term term) {
    return entries.stream().filter(entry -> entry.term == term).findFirst();
  }

  boolean has(Term term) {
    return find(term).isPresent();
  }

  Stream<Term> terms() {
    return entries.stream().map(Entry::term);
  }

  public boolean isDivided() {
    return entries.stream().anyMatch(entry -> entry.dimensions != WHOLE);
  }

  /** Returns how many dimensions have been handed out. */
  public int claimed() {
    return entries.stream().mapToInt(entry -> Math.max(0, entry.dimensions)).sum();
  }

  /** Fails, with the reason, unless these can be learned together in a state of a size. */
  void check(int latents) {
    refuse(entries.isEmpty(), "name at least one, such as priors or inverse");
    for (Entry entry : entries) {
      String word = entry.term.word();
      refuse(terms().filter(entry.term::equals).count() > 1, word + " is named twice");
      refuse(
          isDivided() && entry.dimensions == WHOLE,
          word
              + " has no dimensions, though others have; give it a number, or -1 to share those of the loss before it");
    }
    refuse(
        has(Term.AUTOENCODER) && has(Term.VAE),
        "autoencoder and vae would need a decoder each; choose one");
    refuse(
        has(Term.DAE) && has(Term.PERCEPTUAL),
        "perceptual needs a denoising run that has already been trained; train dae first, by itself");
    refuse(
        has(Term.PERCEPTUAL) && !has(Term.VAE), "perceptual changes how a VAE is judged; add vae");
    if (isDivided()) {
      refuse(has(Term.TRIPLET), "triplet takes the whole state, which then cannot be divided");
      refuse(
          entries.get(0).dimensions == SHARED,
          entries.get(0).term.word() + " comes first, so it has no dimensions before it to share");
      refuse(
          claimed() != latents,
          "the splits do not add up: "
              + entries.stream()
                  .filter(entry -> entry.dimensions > 0)
                  .map(entry -> Integer.toString(entry.dimensions))
                  .collect(Collectors.joining(" + "))
              + " makes "
              + claimed()
              + " dimensions, and latents is "
              + latents);
      refuse(
          parts(latents).stream().filter(StatePart::decoded).count() > 1,
          "there is one decoder, so the losses that draw must share their dimensions");
    }
  }

  private static void refuse(boolean wrong, String reason) {
    if (wrong) {
      throw new BadInputException("losses: " + reason);
    }
  }

  /** Groups the losses that have the same dimensions. */
  private List<List<Entry>> groups() {
    List<List<Entry>> groups = new ArrayList<>();
    for (Entry entry : entries) {
      if (groups.isEmpty() || entry.dimensions > 0) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(entry);
    }
    return groups;
  }

  /** Returns the parts in order. One with no size of its own has all of the {@code latents}. */
  public List<StatePart> parts(int latents) {
    List<StatePart> parts = new ArrayList<>();
    int first = 0;
    for (List<Entry> group : groups()) {
      List<Term> terms = group.stream().map(Entry::term).toList();
      int size = group.get(0).dimensions > 0 ? group.get(0).dimensions : latents;
      parts.add(
          new StatePart(
              terms.stream().map(Term::word).collect(Collectors.joining(" + ")),
              first,
              size,
              terms.stream().anyMatch(Term::decodes),
              terms.contains(Term.FORWARD)));
      first += size;
    }
    return parts;
  }

  StatePart partOf(Term term, int latents) {
    List<List<Entry>> groups = groups();
    return parts(latents)
        .get(
            IntStream.range(0, groups.size())
                .filter(g -> groups.get(g).contains(find(term).orElseThrow()))
                .findFirst()
                .orElseThrow());
  }

  @Override
  public String toString() {
    return entries.stream().map(Entry::toString).collect(Collectors.joining(" "));
  }
}

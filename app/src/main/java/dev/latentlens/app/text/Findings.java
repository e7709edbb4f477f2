package dev.latentlens.app.text;

import dev.latentlens.run.Notes;
import dev.latentlens.run.SavedDirection;
import dev.latentlens.selection.Distinction;
import dev.latentlens.shortcuts.HeatMaps;
import dev.latentlens.shortcuts.Ranking;
import dev.latentlens.shortcuts.Removal;
import dev.latentlens.training.fader.SwapScores;
import java.util.List;
import java.util.stream.Collectors;

/** Measurements in sentences, the same in the window, the terminal and a report. */
public final class Findings {
  private Findings() {}

  public static String of(SwapScores scores) {
    return "Swap accuracy on "
        + Phrases.count(scores.items(), scores.heldOut() ? "held-out item" : "training item")
        + ": "
        + scores.swapAccuracy().entrySet().stream()
            .map(swap -> Phrases.percent(swap.getValue()) + " to " + swap.getKey())
            .collect(Collectors.joining(", "))
        + ". The critic reads it off the code "
        + Phrases.percent(scores.criticAccuracy())
        + " of the time; guessing gives "
        + Phrases.percent(scores.majorityRate())
        + ". The judge is right about "
        + Phrases.percent(scores.judgeAccuracy())
        + " of real pictures.";
  }

  /** Describes a direction for the model of a step, which may have moved on since it was found. */
  public static String of(SavedDirection direction, int step) {
    return (direction.way() == SavedDirection.Way.PROBE ? "Linear probe" : "Difference of means")
        + ": "
        + heldOut(direction.accuracy(), direction.majorityRate())
        + (direction.step() == step
            ? ""
            : " Found at step "
                + Phrases.number(direction.step())
                + "; find it again for this model.");
  }

  public static String of(Ranking ranking) {
    return "Linear classifier: " + heldOut(ranking.accuracy(), ranking.data().majorityRate());
  }

  private static String heldOut(double accuracy, double majorityRate) {
    return Phrases.percent(accuracy)
        + " right on held-out items; guessing gives "
        + Phrases.percent(majorityRate)
        + ".";
  }

  public static String of(Removal removal, Ranking ranking, Notes notes) {
    String names =
        removal.dimensions().stream().map(notes::nameOf).collect(Collectors.joining(", "));
    return "Without "
        + names
        + ", held-out accuracy goes from "
        + Phrases.percent(ranking.accuracy())
        + " to "
        + Phrases.percent(removal.accuracy())
        + ". The shortcut alone gives "
        + Phrases.percent(removal.shortcutAccuracy())
        + ", and clearly disagrees with the label on "
        + Phrases.count(removal.disagreements().size(), "item")
        + "."
        + removal
            .hardCases()
            .map(
                hard ->
                    " Of those, "
                        + Phrases.number(hard.count())
                        + (hard.count() == 1 ? " is" : " are")
                        + " held out: there the classifier scores "
                        + Phrases.percent(hard.accuracyWith())
                        + " with the shortcut and "
                        + Phrases.percent(hard.accuracyWithout())
                        + " without it.")
            .orElse("");
  }

  public static String of(HeatMaps maps) {
    return "The CNN is right about "
        + Phrases.percent(maps.accuracy())
        + " of "
        + Phrases.count(maps.items(), "held-out item")
        + ". Each row is one of the features that count most for the class, on the items where it is strongest. Yellow is where it fires.";
  }

  /** Gives a dimension's two scores and its places under them. */
  public static String of(Ranking ranking, Ranking.Score score) {
    List<String> classes = ranking.label().names();
    return "MPWD "
        + Phrases.decimal(score.mpwd())
        + " (place "
        + ranking.place(score.index(), Ranking.Score::mpwd)
        + ", between "
        + classes.get(score.farthest().get(0))
        + " and "
        + classes.get(score.farthest().get(1))
        + "). Predictiveness "
        + Phrases.decimal(score.predictiveness())
        + " (place "
        + ranking.place(score.index(), Ranking.Score::predictiveness)
        + ").";
  }

  public static String of(Removal.Disagreement entry) {
    return "Labelled "
        + entry.label()
        + "; the shortcut says "
        + entry.suggested()
        + " ("
        + Phrases.percent(entry.confidence())
        + ")";
  }

  public static String of(Distinction found) {
    return found.level().isEmpty()
        ? "median "
            + Phrases.decimal(found.inside())
            + " against "
            + Phrases.decimal(found.outside())
        : found.level()
            + ": "
            + Phrases.percent(found.inside())
            + " against "
            + Phrases.percent(found.outside());
  }
}

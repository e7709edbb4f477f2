package dev.latentlens.run;

import dev.latentlens.data.DataSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the user has added to a run.
 *
 * @param dimensionNames by the dimension's number
 * @param data where the data is now, if it has moved
 */
public record Notes(
    Map<Integer, String> dimensionNames,
    @Nullable DataSpec data,
    List<SavedDirection> directions,
    List<Verdict> verdicts,
    List<SavedSelection> selections) {
  public static final Notes NONE = new Notes(Map.of(), null, List.of(), List.of(), List.of());

  public Notes {
    dimensionNames =
        dimensionNames == null
            ? Map.of()
            : Collections.unmodifiableMap(new TreeMap<>(dimensionNames));
    directions = directions == null ? List.of() : List.copyOf(directions);
    verdicts = verdicts == null ? List.of() : List.copyOf(verdicts);
    selections = selections == null ? List.of() : List.copyOf(selections);
  }

  public String nameOf(int dimension) {
    return dimensionNames.getOrDefault(dimension, "z" + dimension);
  }

  /** Names a dimension; a blank name brings back its number. */
  public Notes withName(int dimension, String name) {
    Map<Integer, String> names = new TreeMap<>(dimensionNames);
    if (name.isBlank()) {
      names.remove(dimension);
    } else {
      names.put(dimension, name.strip());
    }
    return new Notes(names, data, directions, verdicts, selections);
  }

  /** Names the first dimensions. */
  public Notes withNames(List<String> names) {
    Notes named = this;
    for (int dimension = 0; dimension < names.size(); dimension++) {
      named = named.withName(dimension, names.get(dimension));
    }
    return named;
  }

  public Notes withData(DataSpec place) {
    return new Notes(dimensionNames, place, directions, verdicts, selections);
  }

  /** Adds a direction, in place of any of the same name. */
  public Notes withDirection(SavedDirection direction) {
    List<SavedDirection> next = new ArrayList<>(withoutDirection(direction.name()).directions);
    next.add(direction);
    return new Notes(dimensionNames, data, next, verdicts, selections);
  }

  public Notes withoutDirection(String name) {
    return new Notes(
        dimensionNames,
        data,
        directions.stream().filter(direction -> !direction.name().equals(name)).toList(),
        verdicts,
        selections);
  }

  /** Returns the verdict on a dimension, which is empty until one is given. */
  public Verdict verdict(String label, int dimension) {
    return verdicts.stream()
        .filter(verdict -> verdict.isAbout(label, dimension))
        .findFirst()
        .orElse(new Verdict(label, dimension, Verdict.Mark.NONE, ""));
  }

  public Notes withVerdict(String label, int dimension, UnaryOperator<Verdict> change) {
    List<Verdict> next = new ArrayList<>(verdicts);
    next.removeIf(verdict -> verdict.isAbout(label, dimension));
    next.add(change.apply(verdict(label, dimension)));
    next.removeIf(Verdict::isEmpty);
    return new Notes(dimensionNames, data, directions, next, selections);
  }

  /** Lists the dimensions that are marked as shortcuts to a label, in order. */
  public List<Integer> shortcuts(String label) {
    return verdicts.stream()
        .filter(verdict -> verdict.label().equals(label) && verdict.mark() == Verdict.Mark.SHORTCUT)
        .map(Verdict::dimension)
        .sorted()
        .toList();
  }

  /** Adds a selection, in place of any of the same name. */
  public Notes withSelection(SavedSelection selection) {
    List<SavedSelection> next = new ArrayList<>(withoutSelection(selection.name()).selections);
    next.add(selection);
    return new Notes(dimensionNames, data, directions, verdicts, next);
  }

  public Notes withoutSelection(String name) {
    return new Notes(
        dimensionNames,
        data,
        directions,
        verdicts,
        selections.stream().filter(selection -> !selection.name().equals(name)).toList());
  }
}

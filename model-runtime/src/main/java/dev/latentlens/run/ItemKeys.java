package dev.latentlens.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Originals;
import dev.latentlens.files.SafeFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The content of each of a run's items, by which its selections follow them when they are
 * renumbered.
 */
public final class ItemKeys {
  private static final String FILE = "items.txt";

  private ItemKeys() {}

  /** Records the items of data that has its {@link Originals}, as they are numbered now. */
  public static void update(RunFolder run, Dataset dataset) throws IOException {
    Path file = run.modelFolder().resolve(FILE);
    List<String> before =
        Files.exists(file) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.of();
    List<String> now =
        IntStream.range(0, dataset.count())
            .mapToObj(dataset.as(Originals.class).orElseThrow()::key)
            .toList();
    if (now.equals(before)) {
      return;
    }
    if (!before.isEmpty() && !run.notes().selections().isEmpty()) {
      run.updateNotes(notes -> renumbered(notes, before, now));
    }
    SafeFiles.write(file, out -> out.write((String.join("\n", now) + "\n").getBytes(UTF_8)));
  }

  private static Notes renumbered(Notes notes, List<String> before, List<String> now) {
    Notes changed = notes;
    for (SavedSelection selection : notes.selections()) {
      Set<String> chosen =
          selection.among(before.size()).stream().mapToObj(before::get).collect(Collectors.toSet());
      BitSet items = new BitSet();
      IntStream.range(0, now.size())
          .filter(item -> chosen.contains(now.get(item)))
          .forEach(items::set);
      changed = changed.withSelection(SavedSelection.of(selection.name(), items));
    }
    return changed;
  }
}

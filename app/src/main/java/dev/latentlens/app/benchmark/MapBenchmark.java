package dev.latentlens.app.benchmark;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Workspace;
import dev.latentlens.projection.MapKind;
import dev.latentlens.projection.NeighbourGraph;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import dev.latentlens.training.worker.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times UMAP and t-SNE as whole commands, beside a peer, and scores the maps by their labels. */
public final class MapBenchmark {
  private static final int TSNE_ROWS = 20_000;
  private static final int CHECKED_ROWS = 1000;
  private static final int VOTERS = 10;

  private final Workspace workspace;
  private final Class<?> main;
  private final Progress progress;
  private final Report report;

  public MapBenchmark(Workspace workspace, Class<?> main, Progress progress, Report report) {
    this.workspace = workspace;
    this.main = main;
    this.progress = progress;
    this.report = report;
  }

  /** Maps each file of labelled codes, or made-up clusters if there is none. */
  public void run(List<String> files, List<String> peer) throws IOException, InterruptedException {
    for (CodeTable table :
        files.isEmpty()
            ? List.of(Clusters.of(70_000))
            : files.stream().map(Path::of).map(CodeFiles::read).toList()) {
      int[] rows = Seeds.sample(table.codes().rows(), TSNE_ROWS);
      Column label = Columns.named(Column.LABEL, table.columns());
      measure(MapKind.UMAP, new CodeTable(table.codes(), List.of(label)), peer);
      measure(
          MapKind.TSNE,
          new CodeTable(
              table.codes().select(rows), List.of(label.rearranged(rows.length, row -> rows[row]))),
          peer);
    }
  }

  private void measure(MapKind kind, CodeTable table, List<String> peer)
      throws IOException, InterruptedException {
    Matrix codes = table.codes();
    String name = kind.name().toLowerCase(Locale.ROOT);
    Path in = workspace.root().resolve("codes.npz");
    Path out = workspace.root().resolve("map.npz");
    table.write(in, "");
    report.line(kind.title() + " of " + Phrases.codes(codes));
    NeighbourGraph graph = NeighbourGraph.find(codes, kind.neighbours(codes.rows()), 0, progress);
    // Other rows than the ones that the search checks itself on.
    int[] checked = Seeds.sample(codes.rows(), CHECKED_ROWS);
    report.figure(
        "  Recall of " + graph.k() + " neighbours",
        100 * graph.recall(checked, NeighbourGraph.exact(codes, checked, graph.k(), progress)),
        "%");
    double ours =
        time(
            JavaProcess.of(
                workspace,
                List.of(),
                main.getName(),
                "project",
                in.toString(),
                "--with",
                name,
                "--out",
                out.toString()));
    report.figure("  From process start to exit", ours, "s");
    report.figure("  10-neighbour accuracy on the map", accuracy(out, table.columns().get(0)), "%");
    if (!peer.isEmpty()) {
      Files.delete(out);
      double theirs =
          time(
              new ProcessBuilder(
                  Stream.concat(peer.stream(), Stream.of(name, in.toString(), out.toString()))
                      .toList()));
      report.figure("  Peer, from process start to exit", theirs, "s");
      report.figure("  Peer's accuracy", accuracy(out, table.columns().get(0)), "%");
      report.figure("  Speed against the peer", theirs / ours, "times");
    }
  }

  private double time(ProcessBuilder command) throws IOException, InterruptedException {
    progress.report("Mapping", 0, 0);
    return Stopwatch.seconds(command.redirectOutput(ProcessBuilder.Redirect.DISCARD));
  }

  /** Returns how often the commonest label among a point's nearest others is its own. */
  private double accuracy(Path map, Column label) {
    Matrix places = CodeFiles.read(map).codes();
    int[] checked = Seeds.sample(places.rows(), 10 * CHECKED_ROWS);
    NeighbourGraph nearest =
        NeighbourGraph.exact(places, checked, Math.min(VOTERS, places.rows() - 1), progress);
    Classes classes = label.classes();
    int right = 0;
    for (int query = 0; query < checked.length; query++) {
      int[] votes = new int[classes.size() + 1];
      for (int rank = 0; rank < nearest.k(); rank++) {
        votes[classes.of(nearest.rows()[query * nearest.k() + rank]) + 1]++;
      }
      int winner =
          IntStream.range(0, votes.length).reduce(0, (a, b) -> votes[b] > votes[a] ? b : a);
      right += winner == classes.of(checked[query]) + 1 ? 1 : 0;
    }
    return 100.0 * right / checked.length;
  }
}

package dev.latentlens.scoring;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Several runs that are open together, to be scored and compared. */
public final class Contenders implements AutoCloseable {
  private final List<SavedModel> models = new ArrayList<>();
  private final List<RunScores> scores = new ArrayList<>();

  /** Opens one more. If that fails, those before it stay open. */
  public RunScores add(
      RunFolder run, Datasets datasets, List<String> factors, Effort effort, Progress progress) {
    SavedModel saved = SavedModel.load(run, progress);
    models.add(saved);
    RunScores added =
        new RunScores(
            saved,
            new RunData(run, datasets).open(progress),
            factors,
            effort,
            Optional.empty(),
            progress);
    scores.add(added);
    return added;
  }

  public List<RunScores> all() {
    return List.copyOf(scores);
  }

  @Override
  public void close() {
    models.forEach(SavedModel::close);
  }
}

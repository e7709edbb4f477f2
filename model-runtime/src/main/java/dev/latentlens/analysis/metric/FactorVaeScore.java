package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Kim and Mnih (2018). */
final class FactorVaeScore extends Metric {
  private static final Measure TESTED =
      Measure.higher(
          "factor_vae",
          "How often the dimension that varies least gives away which factor was held still. Chance is one over the number of factors.");
  private static final Measure FITTED =
      Measure.higher(
          "factor_vae_train", "The same on the votes that paired dimensions with factors.");
  private static final Measure ACTIVE =
      Measure.neutral("active_dimensions", "How many dimensions vary enough to take part.");
  private static final double LEAST_DEVIATION = 0.05;
  private static final int GROUP = 64;

  FactorVaeScore() {
    super("factor_vae", "FactorVAE score", List.of(TESTED, FITTED, ACTIVE));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Sample sample = trial.labelled();
    Groups groups = new Groups(sample);
    double[] variances = Moments.variances(sample.codes());
    // Codes with no prior have no set scale, so small ones are held to a share of their widest
    // spread.
    double least =
        LEAST_DEVIATION
            * LEAST_DEVIATION
            * (trial.source.isVariational() ? 1 : Math.min(1, variances[Fit.highest(variances)]));
    Arrays.setAll(variances, d -> variances[d] < least ? 0 : variances[d]);
    long active = Arrays.stream(variances).filter(variance -> variance > 0).count();
    Votes fitted = new Votes(variances, sample.factors().size());
    Votes tested = new Votes(variances, sample.factors().size());
    for (int vote = 0; vote < 3 * trial.effort.votes / 2; vote++) {
      progress.report("Voting", vote, 3L * trial.effort.votes / 2);
      int factor = groups.anyFactor();
      (vote < trial.effort.votes ? fitted : tested).add(factor, groups.sharing(factor, GROUP));
    }
    sheet.put(TESTED, active == 0 ? 0 : Math.min(1, fitted.accuracy(tested)));
    sheet.put(FITTED, active == 0 ? 0 : Math.min(1, fitted.accuracy(fitted)));
    sheet.put(ACTIVE, (double) active);
    fitted.show(sheet, sample, progress);
  }

  /** InfoGAN-CR's form: 500 groups of 100, no dimension left out, and no fresh votes. */
  static final class Published extends Metric {
    static final int GROUPS = 500;
    static final int SIZE = 100;
    private static final Measure ALL =
        Measure.higher(
            "factor_vae_cr",
            "The FactorVAE score with every dimension taking part, on the votes that it was fitted on.");
    private static final Measure BEST =
        Measure.higher(
            "factor_vae_cr_revised",
            "The same, counting only as many dimensions as there are factors.");

    Published() {
      super("factor_vae_cr", "FactorVAE score, as in InfoGAN-CR", List.of(ALL, BEST));
    }

    @Override
    void fill(Sheet sheet, Trial trial, Progress progress) {
      Sample sample = trial.labelled();
      Groups groups = new Groups(sample);
      int factors = sample.factors().size();
      Votes votes = new Votes(Moments.variances(sample.codes()), factors);
      IntStream.range(0, GROUPS)
          .forEach(group -> votes.add(group % factors, groups.sharing(group % factors, SIZE)));
      sheet.put(ALL, votes.accuracy(votes));
      sheet.put(
          BEST,
          votes.hits(votes).sorted().skip(Math.max(0, sample.codes().width() - factors)).sum());
      votes.show(sheet, sample, progress);
    }
  }
}

package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.analysis.fit.Forest;
import dev.latentlens.analysis.fit.Lasso;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * DCI as first published and as InfoGAN-CR has it: regressions on standardised codes and factors.
 */
final class RegressionDci extends Metric {
  private static final double PENALTY = 0.02;

  private interface Regressor {
    Fit fit(Matrix training, double[] targets, Matrix test);
  }

  private final Regressor regressor;

  private RegressionDci(String name, String way, Regressor regressor) {
    super(
        name,
        "DCI by " + way,
        List.of(
            Measure.higher(
                name + "_disentanglement",
                "How nearly each dimension matters for one factor only, by " + way + "."),
            Measure.higher(
                name + "_completeness",
                "How nearly each factor rests on one dimension only, by " + way + "."),
            Measure.higher(
                name + "_informativeness",
                "The R² with which " + way + " predicts the factors of new items.")));
    this.regressor = regressor;
  }

  static Metric lasso() {
    return new RegressionDci(
        "dci_lasso",
        "a lasso",
        (training, targets, test) -> new Lasso(training).regress(targets, PENALTY, test));
  }

  static Metric validatedLasso() {
    return new RegressionDci(
        "dci_lasso_cv",
        "a tuned lasso",
        (training, targets, test) -> {
          Lasso lasso = new Lasso(training);
          return lasso.regress(targets, lasso.bestPenalty(targets), test);
        });
  }

  static Metric forest() {
    return new RegressionDci("dci_forest", "a random forest", Forest::regress);
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Sample sample = trial.labelled();
    Sample.Split split = sample.split(trial.effort.training);
    Matrix training = Moments.standardised(split.training().codes(), split.training().codes());
    Matrix test = Moments.standardised(split.test().codes(), split.training().codes());
    List<Fit> fits = new ArrayList<>();
    double explained = 0;
    for (int f = 0; f < sample.factors().size(); f++) {
      progress.report("Fitting", f, sample.factors().size());
      Truth known = split.training().factors().get(f);
      Fit fit = regressor.fit(training, standardised(known, known), test);
      fits.add(fit);
      explained += Fit.explained(fit.tested(), standardised(split.test().factors().get(f), known));
    }
    sheet.put(measures().get(2), explained / fits.size());
    Dci.fill(sheet, sample, fits, measures().get(0), measures().get(1), progress);
  }

  private static double[] standardised(Truth factor, Truth reference) {
    Moments moments = Moments.of(reference.values());
    return Arrays.stream(factor.numbers()).map(moments::standardised).toArray();
  }
}

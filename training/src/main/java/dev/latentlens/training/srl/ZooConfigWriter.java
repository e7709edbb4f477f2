package dev.latentlens.training.srl;

import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Describes a run as an {@code exp_config.json}. What that has no key for goes under one of ours.
 */
final class ZooConfigWriter {
  private ZooConfigWriter() {}

  static Map<String, Object> of(RunFolder run, int latents, Dataset dataset) {
    Manifest manifest = run.manifest();
    Recording recording = Recording.of(dataset.columns()).orElseThrow();
    Map<String, String> settings = manifest.typedSettings();
    Map<String, Object> config = new TreeMap<>();
    config.put("data-folder", DataSpec.shortName(dataset.origin().spec().source()));
    config.put("experiment-name", run.name());
    config.put("log-folder", run.path().toString());
    config.put("state-dim", latents);
    config.put("n_actions", recording.actions().map(actions -> actions.levels().size()).orElse(0));
    config.put("n-to-plot", 5);
    config.put(
        ZooConfig.RELATIVE, !recording.coordinates(Recording.Coordinates.POSITION).isEmpty());
    config.put(ZooConfig.LOSSES, List.of(manifest.method()));
    config.put(ZooConfig.SPLITS, -1);
    int frames = Integer.parseInt(settings.getOrDefault(SrlSettings.FRAMES.name(), "0"));
    config.put(ZooConfig.FRAMES, frames == 0 ? -1 : frames);
    if (manifest.isImported()) {
      return config;
    }
    ZooConfig.RENAMED.forEach(
        (key, setting) ->
            Optional.ofNullable(manifest.settings().get(setting.name()))
                .ifPresent(value -> config.put(key, value)));
    int epochs = (manifest.steps() - 1) / LossHistory.epoch(manifest) + 1;
    config.put(ZooConfig.EPOCHS, epochs);
    config.put(
        ZooConfig.MULTI_VIEW, SrlSettings.BOTH.equals(settings.get(SrlSettings.CAMERAS.name())));
    if (List.of(Srl.NAME, Supervised.NAME).contains(manifest.method())) {
      String network = settings.getOrDefault(SrlSettings.NETWORK.name(), "");
      config.put(ZooConfig.MODEL, network.equals("cnn") ? "custom_cnn" : network);
    }
    if (manifest.method().equals(Srl.NAME)) {
      describe(new Srl().resolve(settings), config);
    }
    DataSpec data = dataset.origin().spec();
    config.put(
        ZooConfig.OURS,
        new ZooConfig.Own(
            data.source(), data.options(), manifest.method(), manifest.settings(), epochs));
    return config;
  }

  private static void describe(Settings settings, Map<String, Object> config) {
    Losses losses = Losses.parse(settings.get(SrlSettings.LOSSES));
    Map<String, Double> weights = new LinkedHashMap<>();
    Map<String, Integer> splits = new LinkedHashMap<>();
    for (Losses.Entry entry : losses.entries()) {
      splits.put(entry.term().word(), entry.dimensions());
      if (entry.term() == Term.PRIORS) {
        Stream.of(SrlSettings.Prior.values())
            .forEach(
                prior -> weights.put(prior.logged, entry.weight() * settings.get(prior.weight())));
      } else if (entry.term() != Term.RANDOM) {
        weights.put(entry.term().logged(), entry.weight());
      }
    }
    if (losses.has(Term.VAE)) {
      weights.put(StateLoss.KL, settings.get(SrlSettings.BETA));
    }
    weights.put(StateLoss.L1, settings.get(SrlSettings.L1));
    weights.put(StateLoss.L2, settings.get(SrlSettings.L2));
    List.of(StateLoss.L1, StateLoss.L2).forEach(penalty -> weights.remove(penalty, 0.0));
    config.put(ZooConfig.LOSSES, List.copyOf(splits.keySet()));
    config.put(
        "losses_weights",
        weights.entrySet().stream()
            .map(
                pair ->
                    List.of(
                        LossHistory.published(pair.getKey(), weights.keySet()), pair.getValue()))
            .toList());
    if (losses.isDivided()) {
      config.put(ZooConfig.SPLITS, splits);
    }
    if (losses.has(Term.TRIPLET)) {
      config.put(ZooConfig.MULTI_VIEW, true);
    }
    if (!losses.has(Term.DAE)) {
      config.remove(ZooConfig.OCCLUSION);
    }
  }
}

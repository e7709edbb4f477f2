package dev.latentlens.app.importing;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.SettingsForm;
import dev.latentlens.app.controls.Trouble;
import dev.latentlens.app.session.Consent;
import dev.latentlens.app.session.Doors;
import dev.latentlens.app.session.RunNames;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.imports.ScriptProbe;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;

/** What has been entered for an import, and how trying it went. It needs no window. */
final class ImportModel {
  static final Setting<String> ENCODER =
      Setting.path(
          "encoder",
          "Encoder",
          "Pictures to codes. Without one, codes are searched for, which is slow.");
  static final Setting<String> DECODER =
      Setting.path(
          "decoder", "Decoder", "Codes to pictures. Without one, the nearest item is shown.");
  static final Setting<String> CODES =
      Setting.path(
          "codes",
          "Embeddings",
          "NumPy, CSV, Parquet, the Projector's TSV files, or a log folder of srl-zoo's.");
  static final Setting<String> DATA =
      Setting.path("data", "Pictures", "A folder, zip or array file, or builtin:NAME.");
  static final Setting<String> ATTACHED =
      Setting.path(
          "data", "Pictures", "Optional. Linked by a column of file names, or else by order.");

  /** What is imported. */
  enum Kind {
    MODELS,
    EMBEDDINGS
  }

  final ObjectProperty<Kind> kind = new SimpleObjectProperty<>(Kind.MODELS);
  final ObjectProperty<Map<String, String>> typed = new SimpleObjectProperty<>(Map.of());
  final ObjectProperty<Optional<CodeTable>> preview = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Trouble> trouble = new SimpleObjectProperty<>(Trouble.NONE);
  final BooleanProperty working = new SimpleBooleanProperty();
  final Lane lane;

  private final Workspace workspace;

  ImportModel(Workspace workspace, Background background) {
    this.workspace = workspace;
    lane = background.lane("import");
    Parts.onChange(this::look, kind, typed);
  }

  /** Puts a file in the field that it belongs in. A script's name is the only clue to its role. */
  void offer(Path file) {
    boolean script = Doors.isScript(file);
    boolean decoder = String.valueOf(file.getFileName()).matches("(?i).*(dec|gen).*");
    kind.set(script ? Kind.MODELS : Kind.EMBEDDINGS);
    set((!script ? CODES : decoder ? DECODER : ENCODER).name(), file.toString());
  }

  void set(String name, String value) {
    typed.set(SettingsForm.with(typed.get(), name, value));
  }

  List<Setting<?>> files() {
    return kind.get() == Kind.MODELS ? List.of(ENCODER, DECODER, DATA) : List.of(CODES, ATTACHED);
  }

  List<Setting<?>> advanced() {
    return kind.get() == Kind.MODELS
        ? Stream.concat(ScriptProbe.SETTINGS.stream(), Stream.of(ReadOptions.LABELS)).toList()
        : List.of(ReadOptions.FACTORS, ReadOptions.LABELS, ReadOptions.ENCODING);
  }

  boolean isComplete() {
    return kind.get() == Kind.MODELS
        ? !path(DATA).isEmpty() && !(path(ENCODER) + path(DECODER)).isEmpty()
        : preview.get().isPresent();
  }

  private String path(Setting<String> setting) {
    return Choosers.typed(typed.get().getOrDefault(setting.name(), ""));
  }

  private Map<String, String> typedOf(List<Setting<?>> settings) {
    Map<String, String> values = new TreeMap<>(typed.get());
    values.keySet().retainAll(settings.stream().map(Setting::name).toList());
    return values;
  }

  /** Previews embeddings. A model is not touched until the user has agreed to run it. */
  private void look() {
    cancel();
    preview.set(Optional.empty());
    trouble.set(Trouble.NONE);
    if (kind.get() == Kind.EMBEDDINGS && !path(CODES).isEmpty()) {
      DataSpec file = new DataSpec(path(CODES), typedOf(ReadOptions.ALL));
      lane.submit(
          job -> Optional.of(Doors.readCodes(workspace, file, job)),
          preview::set,
          failure -> trouble.set(Trouble.of(failure)));
    }
  }

  void cancel() {
    lane.cancel();
    working.set(false);
  }

  void start(Consumer<RunFolder> done) {
    Map<String, String> reading = typedOf(ReadOptions.ALL);
    Map<String, String> probing = typedOf(ScriptProbe.SETTINGS);
    boolean models = kind.get() == Kind.MODELS;
    String codes = path(CODES);
    String data = path(DATA);
    Path encoder = path(ENCODER).isEmpty() ? null : Path.of(path(ENCODER));
    Path decoder = path(DECODER).isEmpty() ? null : Path.of(path(DECODER));
    Path out =
        workspace
            .runs()
            .resolve(
                RunNames.free(workspace, models ? data : codes, models ? "imported" : "codes"));
    trouble.set(Trouble.NONE);
    working.set(true);
    lane.submit(
        job -> {
          if (!models) {
            return Doors.importCodes(
                workspace,
                new DataSpec(codes, reading),
                Optional.of(data).filter(named -> !named.isEmpty()),
                out,
                job);
          }
          RunFolder run =
              new Imports(workspace)
                  .models(encoder, decoder, new DataSpec(data, reading), probing, out, job);
          new Consent(workspace).give(run);
          return run;
        },
        done,
        failure -> {
          working.set(false);
          trouble.set(Trouble.of(failure));
        });
  }
}

package dev.latentlens.builtin.identbox;

import dev.latentlens.builtin.render.Mesh;
import dev.latentlens.data.Blocks;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Extended;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.SceneFactor;
import dev.latentlens.data.SplitNames;
import dev.latentlens.data.TrueFactors;
import dev.latentlens.files.Digest;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Pairs of scenes that share their content, change their style, and have a factor each to
 * themselves (Daunhawer et al., 2023).
 */
public final class IdentBox {
  public static final List<Setting<?>> SETTINGS = BoxSettings.ALL;

  /** One number of an arrangement. */
  private record Slot(SceneFactor factor, int object) {}

  private final List<List<Arrangement>> pairs;
  private final List<String> typeNames;
  private final List<Slot> slots;
  private final int objects;

  private IdentBox(Settings settings, List<String> typeNames) {
    this.typeNames = typeNames;
    objects = settings.get(BoxSettings.OBJECTS);
    pairs =
        IntStream.range(0, settings.get(BoxSettings.PAIRS))
            .parallel()
            .mapToObj(new BoxSampler(settings, typeNames.size())::pair)
            .toList();
    slots =
        Stream.of(SceneFactor.values())
            .flatMap(
                factor ->
                    IntStream.range(0, factor.isPerObject() ? objects : 1)
                        .mapToObj(object -> new Slot(factor, object)))
            .toList();
  }

  public static Dataset open(DataSpec spec, Settings settings, DataOptions options) {
    Digest digest = new Digest().add("identbox-1");
    SETTINGS.stream()
        .filter(setting -> !setting.isPath())
        .forEach(setting -> digest.add(settings.text(setting)));
    List<Path> files =
        settings.get(BoxSettings.MESHES).isEmpty()
            ? List.of()
            : Shapes.files(Path.of(settings.get(BoxSettings.MESHES)));
    List<String> names =
        files.isEmpty()
            ? Shapes.NAMES.stream().limit(settings.get(BoxSettings.OBJECTS)).toList()
            : files.stream().map(file -> String.valueOf(file.getFileName())).toList();
    List<Mesh> meshes =
        files.isEmpty()
            ? names.stream().map(Shapes::own).toList()
            : files.stream().map(Shapes::read).toList();
    for (Path file : files) {
      try {
        digest.addContent(file);
      } catch (IOException e) {
        throw BadInputException.at(file, e);
      }
    }
    PictureShape own =
        new PictureShape(settings.get(BoxSettings.SIZE), settings.get(BoxSettings.SIZE), 3);
    BoxScene scene =
        new BoxScene(
            meshes,
            Boolean.parseBoolean(settings.get(BoxSettings.SPOTLIGHT)),
            options.shapeFor(own).width());
    List<Boolean> metal =
        Stream.of(settings.get(BoxSettings.MATERIALS).split("-", -1)).map("metal"::equals).toList();
    IdentBox box = new IdentBox(settings, names);
    List<Column> columns = box.columns();
    Dataset.Origin origin = Dataset.Origin.drawn(spec, digest.hex(), own);
    int count = box.pairs.size();
    IntFunction<Dataset> view =
        index ->
            new DrawnDataset(
                origin,
                options,
                count,
                columns,
                DrawnDataset.remembering(
                    count, item -> scene.draw(box.pairs.get(item).get(index), metal.get(index))));
    return Extended.of(view.apply(0))
        .pairedWith(view.apply(1))
        .with(
            new TrueFactors(
                box.slots.stream()
                    .map(
                        slot ->
                            new TrueFactors.Dial(
                                slot.factor.column(slot.object, box.objects), -1, 1))
                    .toList(),
                item ->
                    box.slots.stream()
                        .mapToDouble(
                            slot -> box.pairs.get(item).get(0).get(slot.factor, slot.object))
                        .toArray(),
                (item, values) -> scene.draw(box.arranged(item, values), metal.get(0))),
            options.fit());
  }

  private Arrangement arranged(int item, double[] values) {
    Arrangement view = new Arrangement(pairs.get(item).get(0).types);
    Stream.of(SceneFactor.values())
        .forEach(
            factor -> view.set(factor, object -> values[slots.indexOf(new Slot(factor, object))]));
    return view;
  }

  private List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    for (int view : new int[] {0, 1}) {
      for (Slot slot : slots) {
        columns.add(
            new Column(
                slot.factor.column(slot.object, objects) + (view == 0 ? "" : Blocks.SECOND),
                Column.Kind.NUMBER,
                List.of(),
                pairs.size(),
                item -> pairs.get(item).get(view).get(slot.factor, slot.object)));
      }
    }
    IntStream.range(0, typeNames.size() > 1 ? objects : 0)
        .forEach(
            object ->
                columns.add(
                    Column.numbered(
                        SceneFactor.numbered(SceneFactor.TYPE, object, objects),
                        typeNames,
                        pairs.size(),
                        item -> pairs.get(item).get(0).types[object])));
    columns.add(SplitNames.byPlace(pairs.size()));
    return columns;
  }
}

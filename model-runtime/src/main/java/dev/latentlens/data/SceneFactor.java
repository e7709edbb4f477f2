package dev.latentlens.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The factors of a 3DIdentBox scene, and the two orders that its files store them in. Raw values
 * lie in ±1.
 */
public enum SceneFactor {
  X,
  Y,
  Z,
  ALPHA,
  BETA,
  SPOT_ANGLE,
  OBJECT_HUE,
  SPOT_HUE,
  BACKGROUND_HUE;

  /** The column that says which mesh an object is. */
  public static final String TYPE = "object_type";

  /** The name in a layout of a column that is always 0. */
  public static final String UNUSED = "unused";

  public boolean isPerObject() {
    return this != SPOT_ANGLE && this != SPOT_HUE && this != BACKGROUND_HUE;
  }

  /** Names this factor of one of some objects. They are numbered from 1 if there are several. */
  public String column(int object, int objects) {
    return numbered(name().toLowerCase(Locale.ROOT), object, isPerObject() ? objects : 1);
  }

  public static String numbered(String name, int object, int objects) {
    return objects == 1 ? name : name + "_" + (object + 1);
  }

  /** Returns what turns a column's raw value into the scene's. */
  public static double scaleOf(String column) {
    return column.startsWith(TYPE) ? 1 : column.matches("[xyz](_\\d+)?") ? 2 : Math.PI;
  }

  /** The order of the causal script and the released causal sets, which have one object. */
  public static List<String> causalLayout() {
    List<String> names =
        new ArrayList<>(Stream.of(values()).map(factor -> factor.column(0, 1)).toList());
    names.add(4, UNUSED);
    return names;
  }

  /** The order of the current generator. */
  public static List<String> generatorLayout(int objects) {
    return Stream.concat(
            Stream.of(SPOT_HUE, BACKGROUND_HUE, SPOT_ANGLE, OBJECT_HUE, ALPHA, BETA, X, Y, Z)
                .flatMap(
                    factor ->
                        IntStream.range(0, factor.isPerObject() ? objects : 1)
                            .mapToObj(object -> factor.column(object, objects))),
            IntStream.range(0, objects).mapToObj(object -> numbered(TYPE, object, objects)))
        .toList();
  }
}

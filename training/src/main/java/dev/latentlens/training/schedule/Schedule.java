package dev.latentlens.training.schedule;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A multiplier of one setting, as a function of the step. Written as {@code cyclic period=500}. */
record Schedule(String shape, Settings terms) {
  static final String LINEAR = "linear";
  static final String COSINE = "cosine";
  static final String CYCLIC = "cyclic";
  private static final Setting<String> SHAPE =
      Setting.choice("the shape", "", List.of(LINEAR, COSINE, CYCLIC), "");
  private static final double HUGE = 1e9;
  private static final Setting<Double> FROM = term("from", 0, HUGE);
  private static final Setting<Double> TO = term("to", 1, HUGE);
  private static final Setting<Double> LEAST = term("least", 0, HUGE);
  private static final Setting<Double> MOST = term("most", HUGE, HUGE);
  private static final Setting<Double> LOW = term("low", 0, 1);
  private static final Setting<Double> HIGH = term("high", 0, 1);
  private static final Setting<Integer> START = count("start", 0);
  private static final Setting<Integer> END = count("end", 1);
  private static final Setting<Integer> PERIOD = count("period", 1);
  private static final Setting<Integer> REPEATS = count("repeats", 0);
  private static final Setting<String> RISE =
      Setting.choice("rise", "", List.of(LINEAR, COSINE, "sigmoid"), "");
  private static final Setting<String> AFTER =
      Setting.choice("after", "", List.of("to", "from"), "");
  private static final Setting<Double> PER_CENT = term("a share of the run in %", 0, 1000);

  private static Setting<Double> term(String name, double fallback, double most) {
    return Setting.decimal(name, "", fallback, 0, most, "");
  }

  private static Setting<Integer> count(String name, int least) {
    return Setting.integer(name, "", least, least, 1_000_000_000, "");
  }

  private static List<Setting<?>> termsOf(String shape) {
    return switch (shape) {
      case LINEAR -> List.of(FROM, TO, START, END, LEAST, MOST);
      case COSINE -> List.of(FROM, TO, START, PERIOD, LEAST, MOST);
      default -> List.of(FROM, TO, START, PERIOD, REPEATS, LOW, HIGH, RISE, AFTER, LEAST, MOST);
    };
  }

  /** Reads a schedule, in which a step may be given as a percentage of the run's {@code steps}. */
  static Schedule parse(String text, int steps) {
    List<String> words =
        List.of(
            text.strip()
                .replaceAll("\\s*=\\s*", "=")
                .replaceAll("\\s+%", "%")
                .split(",?\\s+|,(?=\\p{L})", -1));
    String shape = SHAPE.parse(words.get(0));
    Map<String, String> given =
        new HashMap<>(
            shape.equals(LINEAR) ? Map.of(END.name(), "100%") : Map.of(PERIOD.name(), "25%"));
    for (String word : words.subList(1, words.size())) {
      String[] parts = word.split("=", 2);
      if (parts.length < 2) {
        throw new BadInputException("expected NAME=VALUE, not \"" + word + "\"");
      }
      given.put(parts[0], parts[1]);
    }
    for (Setting<Integer> position : List.of(START, END, PERIOD)) {
      given.computeIfPresent(
          position.name(),
          (name, value) ->
              value.endsWith("%")
                  ? Long.toString(
                      Math.max(
                          position.fallback(),
                          Math.round(
                              steps
                                  * PER_CENT.parse(value.substring(0, value.length() - 1))
                                  / 100)))
                  : value);
    }
    Settings terms = new Settings(termsOf(shape), given);
    if (shape.equals(LINEAR) && terms.get(END) <= terms.get(START)) {
      throw new BadInputException("end must come after start");
    } else if (shape.equals(CYCLIC) && terms.get(LOW) + terms.get(HIGH) > 1) {
      throw new BadInputException(
          "low and high are shares of one period, so their sum cannot pass 1");
    } else if (terms.get(LEAST) > terms.get(MOST)) {
      throw new BadInputException("least cannot be more than most");
    }
    return new Schedule(shape, terms);
  }

  double at(int step) {
    double share = share(Math.max(0, step - terms.get(START)));
    return Math.max(
        terms.get(LEAST),
        Math.min(terms.get(MOST), (1 - share) * terms.get(FROM) + share * terms.get(TO)));
  }

  /**
   * Returns how far along the way between its two multiples it is, so many steps after its start.
   */
  private double share(int elapsed) {
    if (shape.equals(LINEAR)) {
      return Math.min(1, (double) elapsed / (terms.get(END) - terms.get(START)));
    }
    int period = terms.get(PERIOD);
    double phase = (double) (elapsed % period) / period;
    if (shape.equals(COSINE)) {
      return (1 - StrictMath.cos(2 * Math.PI * phase)) / 2;
    } else if (terms.get(REPEATS) > 0 && elapsed / period >= terms.get(REPEATS)) {
      return terms.get(AFTER).equals(TO.name()) ? 1 : 0;
    } else if (phase <= terms.get(LOW) || phase >= 1 - terms.get(HIGH)) {
      return phase <= terms.get(LOW) ? 0 : 1;
    }
    double risen = (phase - terms.get(LOW)) / (1 - terms.get(LOW) - terms.get(HIGH));
    return switch (terms.get(RISE)) {
      case LINEAR -> risen;
      case COSINE -> (1 - StrictMath.cos(Math.PI * risen)) / 2;
      default -> 1 / (1 + StrictMath.exp(6 - 12 * risen));
    };
  }

  /** Writes it with its steps as numbers, which stay where they are if the run is made longer. */
  String text() {
    return termsOf(shape).stream()
        .filter(
            term ->
                term.equals(END)
                    || term.equals(PERIOD)
                    || !terms.text(term).equals(Setting.text(term.fallback())))
        .map(term -> " " + term.name() + "=" + terms.text(term))
        .collect(Collectors.joining("", shape, ""));
  }
}

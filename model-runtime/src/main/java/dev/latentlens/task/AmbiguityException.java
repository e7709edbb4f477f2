package dev.latentlens.task;

import java.util.Map;
import java.util.stream.Collectors;

/** The input can be read in several ways. The window offers the answers as buttons. */
public final class AmbiguityException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final String question;
  private final String option;
  private final transient Map<String, String> answers;

  /**
   * Asks a question.
   *
   * @param option the data option that settles it
   * @param answers each value of that option, with what it would mean
   */
  public AmbiguityException(String question, String option, Map<String, String> answers) {
    super(
        question
            + " Say which: "
            + answers.entrySet().stream()
                .map(
                    answer ->
                        "--data-option "
                            + option
                            + "="
                            + answer.getKey()
                            + " ("
                            + answer.getValue()
                            + ")")
                .collect(Collectors.joining(" or ")));
    this.question = question;
    this.option = option;
    this.answers = answers;
  }

  public String question() {
    return question;
  }

  public String option() {
    return option;
  }

  public Map<String, String> answers() {
    return answers;
  }
}

package dev.latentlens.app.controls;

import dev.latentlens.app.session.Notices;
import dev.latentlens.task.AmbiguityException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import javafx.scene.control.Button;

/** What went wrong with some input, and, if it was only ambiguous, the question to ask. */
public record Trouble(String message, String option, Map<String, String> answers) {
  public static final Trouble NONE = new Trouble("", "", Map.of());

  public static Trouble of(Throwable failure) {
    return failure instanceof AmbiguityException unclear
        ? new Trouble(unclear.question(), unclear.option(), unclear.answers())
        : new Trouble(Notices.explain(failure), "", Map.of());
  }

  /** Returns a button for each answer, which passes on the option and its value. */
  public List<Button> buttons(BiConsumer<String, String> onAnswer) {
    return answers.entrySet().stream()
        .map(
            answer ->
                Parts.named(
                    "answer-" + answer.getKey(),
                    Parts.button(
                        answer.getKey() + ": " + answer.getValue(),
                        () -> onAnswer.accept(option, answer.getKey()))))
        .toList();
  }
}

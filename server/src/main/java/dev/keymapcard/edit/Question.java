package dev.keymapcard.edit;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A change that depends on something that only the user can say. */
public sealed interface Question extends Offer {
  String prompt();

  /** The change for an answer, or the next question. Fails if the answer cannot be used. */
  Offer answer(String answer);

  /** A question for any text. {@code blank} is for an editor that cannot ask it. */
  record Text(
      String title,
      @Nullable Finding fixes,
      String prompt,
      String initial,
      Blank blank,
      Function<String, Offer> outcome)
      implements Question {
    @Override
    public Offer answer(String answer) {
      return outcome.apply(answer);
    }
  }

  /**
   * A question for one of some names. Each outcome costs an evaluation, so it is made on demand,
   * and is empty if no edit does the job.
   */
  record Choice(String title, String prompt, Map<String, Supplier<Optional<Offer>>> outcomes)
      implements Question {
    @Override
    public @Nullable Finding fixes() {
      return null;
    }

    public List<String> names() {
      return List.copyOf(outcomes.keySet());
    }

    /** The offers behind all the names that have one. */
    public Stream<Offer> offers() {
      return outcomes.values().stream().map(Supplier::get).flatMap(Optional::stream);
    }

    public boolean hasAnyOutcome() {
      return offers().findFirst().isPresent();
    }

    @Override
    public Offer answer(String answer) {
      String name =
          outcomes.containsKey(answer)
              ? answer
              : names().stream()
                  .filter(answer::equalsIgnoreCase)
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new Failure(
                              Wording.quote(answer)
                                  + " is not one of: "
                                  + String.join(", ", names())));
      return requireNonNull(outcomes.get(name)).get().orElseThrow(() -> noEditFor(name));
    }
  }

  static Failure noEditFor(String answer) {
    return new Failure(
        "found no edit for "
            + Wording.quote(answer)
            + " that changes nothing else; make it by hand");
  }
}

package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells, for modules that have no places, which option a string came from and which given switch
 * made a condition hold. An option's path travels where a place would, as a span of its own.
 */
public final class Witness {
  private static final String ROOT = "config.";

  private final Predicate<String> isGivenAsTrue;
  private final Map<String, Span> marks = new HashMap<>();

  /** The first given switch that the value being computed has found to be on. */
  private @Nullable Span reason;

  public Witness(Predicate<String> isGivenAsTrue) {
    this.isGivenAsTrue = isGivenAsTrue;
  }

  /** The span that stands for an option. */
  public Span markOf(String option) {
    Span mark = marks.get(option);
    if (mark == null) {
      mark = new SourceText(option, null, "").span(0, 0);
      marks.put(option, mark);
    }
    return mark;
  }

  /** The option that a span stands for; "" for none. */
  public static String optionOf(@Nullable Span mark) {
    return mark == null ? "" : mark.source().name();
  }

  Value ofOption(String path, Value value) {
    return new Watched(path.substring(Math.min(path.length(), ROOT.length())), value);
  }

  Value ofCondition(Value condition) {
    return new Watched("", condition);
  }

  /** The switch that made a forced condition or option true. */
  public static @Nullable Span reasonFor(Value condition) {
    return condition instanceof Watched watched ? watched.ownReason : null;
  }

  /** Unlike a thunk, it tells each of its readers why it is true, and not only the first. */
  private final class Watched implements Value {
    private final String option;
    private final Value inner;
    private @Nullable Value result;
    private @Nullable Span ownReason;

    Watched(String option, Value inner) {
      this.option = option;
      this.inner = inner;
    }

    @Override
    public Value force() {
      Value value = result == null ? compute() : result;
      if (value == Bool.TRUE && reason == null) {
        reason = ownReason;
      }
      return value;
    }

    private Value compute() {
      Span outer = reason;
      reason = null;
      Value value = inner.force();
      ownReason = value == Bool.TRUE && isGivenAsTrue.test(option) ? markOf(option) : reason;
      reason = outer;
      result =
          value instanceof Str text && text.literal() == null && text.ingredient() == null
              ? new Str(text.bytes(), markOf(option), null, text.making())
              : value;
      return result;
    }
  }
}

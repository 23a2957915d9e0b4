package dev.keymapcard.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A regular expression that is compiled when it is first needed, which in many runs is never. */
public final class LazyPattern {
  private final String regex;
  private volatile @Nullable Pattern pattern;

  public LazyPattern(String regex) {
    this.regex = regex;
  }

  public Matcher matcher(CharSequence text) {
    Pattern compiled = pattern;
    if (compiled == null) {
      compiled = Pattern.compile(regex);
      pattern = compiled;
    }
    return compiled.matcher(text);
  }
}

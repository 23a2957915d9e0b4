package dev.keymapcard.check.lint;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that is compiled at its first use, as most configs give most patterns nothing to do.
 */
final class LazyPattern {
  private final String regex;
  private volatile @Nullable Pattern compiled;

  LazyPattern(String regex) {
    this.regex = regex;
  }

  Matcher matcher(String text) {
    Pattern pattern = compiled;
    if (pattern == null) {
      pattern = Pattern.compile(regex);
      compiled = pattern;
    }
    return pattern.matcher(text);
  }
}

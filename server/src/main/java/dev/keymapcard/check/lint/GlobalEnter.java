package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.LazyPattern;
import java.util.EnumSet;
import java.util.Optional;

/** A global Enter in Normal mode, which the quickfix window needs. */
final class GlobalEnter implements LintCheck {
  private static final String ENTER = "<CR>";
  private static final LazyPattern LOOKS_AT_BUFFER =
      new LazyPattern("buftype|filetype|quickfix|\\bqf\\b");

  @Override
  public Code code() {
    return OverridesDefault.CODE;
  }

  @Override
  public Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    Keymap keymap = mapping.keymap();
    if (!mapping.keys().toString().equals(ENTER)
        || !keymap.modes().contains(Mode.NORMAL)
        || keymap.route().scope() == Route.Scope.BUFFER
        || !keymap.route().event().isEmpty()
        || keymap.route().maker().byModule()
        || mayPassEnterOn(keymap)
        || isGivenBack(context)
        || !context.overlapsOf(mapping).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(
                code(),
                keymap.key() + " also takes Enter in the quickfix window, where it opens an entry")
            .about(keymap, Field.KEY)
            .modes(EnumSet.of(Mode.NORMAL))
            .help("map <CR> to itself in buffers of the file type qf, or use another key")
            .build());
  }

  private static boolean mayPassEnterOn(Keymap keymap) {
    String action = keymap.action().text();
    if (!keymap.knows(Field.ACTION)
        || keymap.flags().expr()
        || LOOKS_AT_BUFFER.matcher(action).find()) {
      return true;
    }
    String keys = keymap.action().lua() ? "" : KeyNotation.parseAction(action).toString();
    return keys.startsWith(ENTER) || keys.endsWith(ENTER + ENTER);
  }

  private static boolean isGivenBack(LintContext context) {
    return context.table().at(Mode.NORMAL, ENTER).stream()
        .anyMatch(other -> Route.fileTypesOf(other.keymap().route().event()).contains("qf"));
  }
}

package dev.keymapcard.nix.builtins;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import java.io.IOException;

/**
 * {@code fromTOML}; a class of its own, so that the parser is loaded only when a config uses it.
 */
final class TomlValues {
  private TomlValues() {}

  static Value parse(String bytes, Budget budget) {
    budget.spend(bytes.length());
    try (JsonParser parser = new TomlFactory().createParser(Bytes.toText(bytes))) {
      return JsonValues.readWhole(parser, budget);
    } catch (IOException e) {
      throw JsonValues.invalid("TOML", e);
    }
  }
}

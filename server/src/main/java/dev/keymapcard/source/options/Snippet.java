package dev.keymapcard.source.options;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.text.MappedText;
import java.util.List;
import java.util.Optional;

/** A piece of code that an option holds, with the definition that it stands in. */
public record Snippet(MappedText text, Slot slot) {
  /** With the code that a framework writes round it. */
  public Snippet between(String before, String after) {
    return new Snippet(
        MappedText.join(List.of(MappedText.unplaced(before), text, MappedText.unplaced(after))),
        slot);
  }

  /** As the body of a function, whose locals are its own. */
  public Snippet asBlock() {
    return between("do\n", "\nend");
  }

  /** As the body of an {@code on_attach} function. */
  public Snippet asOnAttach() {
    return between("function(client, bufnr)\n", "\nend");
  }

  /** The Lua that a value marks as such, in nixvim's way or in nixpkgs'. */
  public static Optional<Value> markedIn(Value value) {
    if (!(value.force() instanceof Attrs set)) {
      return Optional.empty();
    }
    boolean inline = set.slots().containsKey("_type") && set.text("_type").equals("lua-inline");
    return Optional.ofNullable(set.slots().get(inline ? "expr" : "__raw")).map(Slot::value);
  }
}

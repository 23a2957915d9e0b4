# The entries of a section. The server's evaluator reads this very file.
rec {
  # A keymap. One with no description is left off the card.
  mkKm = mode: key: action: desc: {
    inherit mode key action desc;
    silent = true;
    noremap = true;
    hidden = desc == "";
  };

  # The same, with Lua source as its action.
  mkKmLua = mode: key: action: desc: mkKm mode key action desc // { lua = true; };

  # On the card, but never mapped: a built-in command, or a key that a plugin sets.
  mkDocKm = mode: key: desc: mkKm mode key "" desc // { docOnly = true; };
}

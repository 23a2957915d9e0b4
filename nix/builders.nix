# Derivations for a user's flake. "sections" is vim.keymapCard.sections, vim.keymapData or a list of
# keymaps.
{ packagesFor }:
let
  # Runs the command in a folder that has only the user's settings file, if there is one.
  run = { pkgs, sections, package ? (packagesFor pkgs).keymap-card, settings ? null, ... }:
    name: command: arguments: after:
    let words = pkgs.lib.escapeShellArgs (map (word: "${word}") arguments);
    in pkgs.runCommand name { } ''
      export HOME="$TMPDIR/home"
      mkdir -p "$HOME" work
      cd work
      cp ${mkKeymapData { inherit pkgs sections; }} keymaps.json
      ${if settings == null then "" else "cp ${settings} .keymap-card.json"}
      ${pkgs.lib.getExe package} ${command} keymaps.json ${words}
      ${after}
    '';

  # The sections as a JSON file.
  mkKeymapData = { pkgs, sections }: pkgs.writeText "keymaps.json" (builtins.toJSON sections);
in
{
  inherit mkKeymapData;

  # The card as one file. "flags" go to "keymap-card render".
  mkCard = { format ? "pdf", flags ? [ ], ... }@arguments:
    run arguments "keymap-card.${format}" "render"
      ([ "--format" format "-o" "card" ] ++ flags)
      ''mv card "$out"'';

  # Fails when "neovim", started with the arguments "open", does not do what the sections say.
  mkDriftCheck = { neovim, flags ? [ ], open ? [ ], ... }@arguments:
    run arguments "keymap-drift" "drift"
      ([ "--timeout" "120" ] ++ flags ++ [ "--" "${neovim}/bin/nvim" ] ++ open)
      ''touch "$out"'';
}

# Derivations for a user's flake. They read either "src", the folder of the config, or "sections":
# vim.keymapCard.sections, vim.keymapData or a list of keymaps.
{ packagesFor }:
let
  # Runs the command in a folder that has only the source and the user's settings file.
  run =
    { pkgs
    , src ? null
    , source ? null
    , inputs ? { }
    , sections ? null
    , package ? (packagesFor pkgs).keymap-card
    , settings ? null
    , ...
    }:
    name: command: arguments: after:
    let
      quote = words: pkgs.lib.escapeShellArgs (map (word: "${word}") words);

      # An input that is one file cannot be overridden. Naming it still brings it into the sandbox.
      override = input: ''
        if [ -d ${quote [ inputs.${input} ]} ]; then
          set -- "$@" --override-input ${quote [ input inputs.${input} ]}
        fi
      '';

      # Both leave the command's first arguments in "$@".
      fromSource = ''
        cp -R ${quote [ "${src}/." ]} .
        chmod -R u+w .
        set -- ${quote (if source == null then [ ] else [ "./${source}" ])}
        ${toString (map override (builtins.attrNames (removeAttrs inputs [ "self" ])))}
      '';
      fromSections = ''
        cp ${mkKeymapData { inherit pkgs sections; }} keymaps.json
        set -- keymaps.json
      '';

      # The nearest settings file wins, so those of the source have to go.
      useSettings = ''
        find . -name .keymap-card.json -exec rm {} +
        cp ${settings} .keymap-card.json
      '';
    in
    if (src == null) == (sections == null) then
      throw "keymap-card: ${name} needs either `src` or `sections`, and not both"
    else pkgs.runCommand name { } ''
      # stdenv sets it to 1980, which would be the card's date.
      unset SOURCE_DATE_EPOCH
      export HOME="$TMPDIR/home"
      mkdir -p "$HOME" work
      cd work
      ${if src == null then fromSections else fromSource}
      ${if settings == null then "" else useSettings}
      ${pkgs.lib.getExe package} ${command} "$@" ${quote arguments}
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
      ([ "--format" format "-o" "../card" ] ++ flags)
      ''mv ../card "$out"'';

  # Fails when "neovim", started with the arguments "open", does not do what is declared.
  mkDriftCheck = { neovim, flags ? [ ], open ? [ ], ... }@arguments:
    run arguments "keymap-drift" "drift"
      ([ "--timeout" "120" ] ++ flags ++ [ "--" "${neovim}/bin/nvim" ] ++ open)
      ''touch "$out"'';
}

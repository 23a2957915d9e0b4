- id: keymap-card-lint
  name: keymap-card lint
  description: Find mistakes in the keymaps of a Neovim that Nix builds. Needs a JDK and Maven.
  entry: bin/keymap-card lint
  language: script
  files: (\.nix|\.lua|\.vim|\.keymap-card\.json)$
  pass_filenames: false

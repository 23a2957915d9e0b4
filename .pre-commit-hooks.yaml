- id: keymap-card-lint
  name: keymap-card lint
  description: Find mistakes in the keymaps of an nvf or nixvim config. Needs a JDK and Maven.
  entry: bin/keymap-card lint
  language: script
  files: (\.nix|\.keymap-card\.json)$
  pass_filenames: false

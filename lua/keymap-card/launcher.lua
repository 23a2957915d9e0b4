--- The path of the command. The Nix package replaces this file.
---@type string
return vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h') .. '/bin/keymap-card'

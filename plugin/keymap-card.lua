-- Plugin managers add the repository's root; the runtime files are in nvim-plugin/.
local runtime = debug.getinfo(1, 'S').source:match('^@(.*)plugin/[^/]*$') .. 'nvim-plugin'
vim.o.runtimepath = vim.o.runtimepath .. ',' .. runtime:gsub(',', '\\,')
dofile(runtime .. '/plugin/keymap-card.lua')

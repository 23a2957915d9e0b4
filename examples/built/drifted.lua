-- The same config after a plugin and a hasty edit have had their way with it.
dofile(debug.getinfo(1, 'S').source:match('^@(.-)[^/]*$') .. 'init.lua')

vim.keymap.set('n', '<Leader>z', '<Cmd>ZenMode<CR>', { desc = 'Zen mode', silent = true })
vim.keymap.del('n', '<Leader>gb')

local map = vim.keymap.set

map('n', '<leader>uw', '<cmd>set wrap!<cr>', { desc = 'Line wrap' })
map('n', '<leader>us', '<cmd>set spell!<cr>', { desc = 'Spelling' })
map('n', '<leader>un', '<cmd>set relativenumber!<cr>', { desc = 'Relative numbers' })
map('n', '<leader>ul', '<cmd>set list!<cr>', { desc = 'White space' })

-- Quickfix
map('n', ']q', '<cmd>cnext<cr>')
map('n', '[q', '<cmd>cprevious<cr>')
map('n', '<leader>xo', '<cmd>copen<cr>')
map('n', '<leader>xc', '<cmd>cclose<cr>')

-- Terminal
map('n', '<leader><cr>', '<cmd>terminal<cr>')
map('t', '<C-q>', [[<C-\><C-n>]], { desc = 'Leave Terminal mode' })

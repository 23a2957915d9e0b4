if vim.g.loaded_keymap_card then
  return
end
vim.g.loaded_keymap_card = true

vim.api.nvim_create_user_command('KeymapCard', function(call)
  require('keymap-card.command').run(call.fargs, call.bang)
end, {
  nargs = '*',
  bang = true,
  desc = 'Show the keymap card, or check it',
  complete = function(lead, line, position)
    return require('keymap-card.command').complete(lead, line:sub(1, position))
  end,
})

for name, arguments in pairs({ show = '', drift = ' drift', lint = ' lint', free = ' free' }) do
  local plug = '<Plug>(keymap-card-' .. name .. ')'
  vim.api.nvim_set_keymap('n', plug, '<Cmd>KeymapCard' .. arguments .. '<CR>', { noremap = true })
end

vim.api.nvim_create_autocmd({ 'BufWinEnter', 'BufWritePost', 'InsertLeave' }, {
  group = vim.api.nvim_create_augroup('keymap-card', {}),
  pattern = { '*.nix', '*.lua', '*.vim' },
  callback = function(event)
    require('keymap-card.buffers').consider(event.buf)
  end,
})

-- A plugin manager may load us because such a file has just been opened.
if vim.tbl_contains({ '.nix', '.lua', '.vim' }, vim.api.nvim_buf_get_name(0):sub(-4)) then
  require('keymap-card.buffers').consider(vim.api.nvim_get_current_buf())
end

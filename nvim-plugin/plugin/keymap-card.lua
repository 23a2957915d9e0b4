if vim.g.loaded_keymap_card then
  return
end
vim.g.loaded_keymap_card = true

vim.api.nvim_create_user_command('KeymapCard', function(call)
  local on_selection = call.range == 2 and call.line1 == vim.fn.line("'<") and call.line2 == vim.fn.line("'>")
  require('keymap-card.command').run(call.fargs, call.bang, on_selection and 'x' or nil)
end, {
  nargs = '*',
  bang = true,
  range = true,
  desc = 'Show the keymap card, or check it',
  complete = function(lead, line, position)
    return require('keymap-card.command').complete(lead, line:sub(1, position))
  end,
})

for name, arguments in pairs({ show = '', select = ' select', drift = ' drift', lint = ' lint', free = ' free' }) do
  local plug = '<Plug>(keymap-card-' .. name .. ')'
  local runs_keys = name == 'show' or name == 'select'
  -- A keymap for "v" would turn Select mode into Visual mode.
  for _, mode in ipairs(runs_keys and { 'n', 'x', 's', 'i', 't' } or { 'n' }) do
    vim.api.nvim_set_keymap(mode, plug, '<Cmd>KeymapCard' .. arguments .. '<CR>', { noremap = true })
  end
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

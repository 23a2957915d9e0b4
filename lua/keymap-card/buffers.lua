--- Decides which buffers the server sees.
local M = {}

--- Text that a Nix file with keymaps has, or the root of a config that leads to some.
local SIGNS = { 'keymaps', 'keymapData', 'mapleader', '<[Ll]eader>', '<[Cc]md>', 'lspBuf', 'lazyLoad', 'vim%.maps' }

--- The root of nvf's options, under which a mere switch brings keymaps.
local ROOTS = { '%f[%w._-]vim%s*[.=]', 'config%.vim%f[%W]', 'settings%.vim%f[%W]', 'programs%.nvf' }

---@param text string
---@param patterns string[]
---@return boolean
local function has_any(text, patterns)
  for _, pattern in ipairs(patterns) do
    if text:find(pattern) then
      return true
    end
  end
  return false
end

---@param buffer integer
---@return boolean
local function is_nix_file(buffer)
  return vim.api.nvim_buf_is_loaded(buffer)
    and vim.bo[buffer].buftype == ''
    and vim.api.nvim_buf_get_name(buffer):match('^/.*%.nix$') ~= nil
end

---@param buffer integer
---@return boolean
local function may_hold_keymaps(buffer)
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
  return has_any(text, SIGNS)
    or (has_any(text, { 'enable', 'mappings' }) and has_any(text, ROOTS))
    or (text:find('%f[%w]key%f[%W]') ~= nil and text:find('%f[%w]action%f[%W]') ~= nil)
end

--- A running server sees every Nix buffer, since any of them may hold a helper or a guard.
---@param id integer?
function M.attach_all(id)
  for _, buffer in ipairs(id and vim.api.nvim_list_bufs() or {}) do
    if is_nix_file(buffer) and not vim.lsp.buf_is_attached(buffer, id) then
      vim.lsp.buf_attach_client(buffer, id)
    end
  end
end

---@param buffer integer
function M.consider(buffer)
  local server = package.loaded['keymap-card.server']
  if server and server.id() then
    M.attach_all(server.id())
  elseif is_nix_file(buffer) and may_hold_keymaps(buffer) then
    require('keymap-card.server').start_unasked()
  end
end

return M

--- Decides which buffers the server sees.
local M = {}

--- Text that a Nix file with keymaps has, or the root of a config that leads to some.
local SIGNS = { 'keymaps', 'keymapData', 'mapleader', '<[Ll]eader>', '<[Cc]md>', 'lspBuf', 'lazyLoad', 'vim%.maps' }

--- The root of nvf's options, under which a mere switch brings keymaps.
local ROOTS = { '%f[%w._-]vim%s*[.=]', 'config%.vim%f[%W]', 'settings%.vim%f[%W]', 'programs%.nvf' }

--- Text that Lua or Vimscript with keymaps has.
local SCRIPT_SIGNS = { '[Ll]eader>', '<[CMAcma]%-', '[Mm]ap%w*!?[ (.]', '%f[%w]keys%s*=', 'which.key' }

--- A script can belong to a config only below one of these.
local CONFIG_FILES = { 'flake.nix', 'default.nix', 'home.nix', '.keymap-card.json' }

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

--- The name of the file in a buffer; empty if there is none.
---@param buffer integer
---@return string
local function file_of(buffer)
  local is_file = vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == ''
  return is_file and vim.api.nvim_buf_get_name(buffer):match('^/.*') or ''
end

---@param buffer integer
---@return string
local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

---@param buffer integer
---@return boolean
local function is_nix_file(buffer)
  return file_of(buffer):match('%.nix$') ~= nil
end

---@param buffer integer
---@return boolean
local function may_hold_keymaps(buffer)
  local text = text_of(buffer)
  return has_any(text, SIGNS)
    or (has_any(text, { 'enable', 'mappings' }) and has_any(text, ROOTS))
    or (text:find('%f[%w]key%f[%W]') ~= nil and text:find('%f[%w]action%f[%W]') ~= nil)
end

---@param file string
---@return boolean
local function lies_in_config(file)
  local source = (require('keymap-card.config').get() or {}).source
  local top = source and vim.fn.fnamemodify(source, ':p:h')
  local folder = file:match('^(.+)/')
  while folder do
    for _, name in ipairs(CONFIG_FILES) do
      if folder == top or vim.fn.filereadable(folder .. '/' .. name) == 1 then
        return true
      end
    end
    folder = folder:match('^(.+)/')
  end
  return false
end

--- Most Lua has nothing to do with a config, and is left to its own server.
---@param buffer integer
---@return boolean
local function is_config_script(buffer)
  local file = file_of(buffer)
  return has_any(file, { '%.lua$', '%.vim$' }) and has_any(text_of(buffer), SCRIPT_SIGNS) and lies_in_config(file)
end

--- A running server sees every Nix buffer, since any of them may hold a helper or a guard.
---@param buffer integer
---@param id integer
local function attach(buffer, id)
  if not vim.lsp.buf_is_attached(buffer, id) and (is_nix_file(buffer) or is_config_script(buffer)) then
    vim.lsp.buf_attach_client(buffer, id)
  end
end

---@param id integer?
function M.attach_all(id)
  for _, buffer in ipairs(id and vim.api.nvim_list_bufs() or {}) do
    attach(buffer, id --[[@as integer]])
  end
end

---@param buffer integer
function M.consider(buffer)
  local server = package.loaded['keymap-card.server']
  if server and server.id() then
    attach(buffer, server.id())
  elseif (is_nix_file(buffer) and may_hold_keymaps(buffer)) or is_config_script(buffer) then
    require('keymap-card.server').start_unasked()
  end
end

return M

-- Brings about the events that keymaps wait for, in a Neovim that keymap-card started.
---@type table, fun(scratch: string), table
local reader, confine, language_server = ...

local M = {}
package.loaded['keymap-card.probe'] = M

local startup = package.loaded['keymap-card.startup']
local scratch ---@type string
local has_language_server ---@type boolean

---@class keymap-card.Probed
---@field number integer
---@field occasion string the event that the buffer was opened for
---@field last table? what it held when it was last read
---@field arrived table[]? the global keymaps that came with it
---@field error string?
local probed = {} ---@type keymap-card.Probed[]
local common = nil ---@type table[]? the global keymaps before any particular kind of buffer was opened
local which_key_tried = false

--- With `silent!` an error ends only the handler that raised it, as it does when a user types the command.
---@param command string
local function run(command)
  pcall(vim.cmd, 'silent! ' .. command)
end

---@param occasion string
local function adopt_current(occasion)
  probed[#probed + 1] = { number = vim.api.nvim_get_current_buf(), occasion = occasion }
end

--- A tab of its own leaves the user's file, floating windows and sidebars as they are.
---@param occasion string
---@param extension string
local function open(occasion, extension)
  local path = ('%s/probe-%d%s'):format(scratch, #probed, extension)
  assert(io.open(path, 'w')):close()
  vim.v.errmsg = ''
  run('tabedit ' .. vim.fn.fnameescape(path))
  if vim.fn.expand('%:t') == vim.fn.fnamemodify(path, ':t') then
    adopt_current(occasion)
    return true
  end
end

---@param map table
---@return string
local function signature(map)
  return table.concat({ map.mode, map.lhs, map.rhs or '', map.desc or '', map.file or '', map.line or 0 }, '\0')
end

---@return table[]
local function arrivals()
  local known = {}
  for _, map in ipairs(common) do
    known[signature(map)] = true
  end
  return vim.tbl_filter(function(map)
    return not known[signature(map)]
  end, reader.keymaps())
end

--- A buffer that a plugin has wiped stays as it was last seen.
---@param buffer keymap-card.Probed
local function read(buffer)
  if vim.api.nvim_buf_is_loaded(buffer.number) then
    buffer.last = reader.buffer(buffer.number)
    vim.list_extend(buffer.last.events, vim.tbl_keys(startup.fired[buffer.number] or {}))
  end
end

---@param folder string
function M.begin(folder)
  scratch = folder
  adopt_current('start')
  read(probed[1])
  confine(scratch)
  has_language_server = language_server.install()
end

function M.open_ordinary_buffer()
  if open('', '.txt') then
    run('startinsert')
  end
end

function M.leave_insert_mode()
  run('stopinsert')
end

function M.load_which_key()
  if reader.has_which_key_loaded() then
    return
  end
  for _, loader in ipairs({ 'lz.n', 'lze' }) do
    if type(package.loaded[loader]) == 'table' then
      pcall(package.loaded[loader].trigger_load, { 'which-key.nvim', 'which-key-nvim', 'which-key' })
    end
  end
  -- lazy.nvim loads a plugin when its module is asked for.
  local found = pcall(require, 'which-key')
  which_key_tried = found or vim.fn.globpath(vim.o.packpath, 'pack/*/opt/which-key*') == ''
end

function M.attach_language_server()
  if has_language_server and open('LspAttach', '.txt') then
    local attached, reason = pcall(language_server.attach, scratch)
    vim.v.errmsg = attached and vim.v.errmsg or 'E5108: ' .. tostring(reason)
  end
end

--- What is global from here on may be a file type's keymap that leaks.
function M.note_common_keymaps()
  common = reader.keymaps()
end

---@param file_type string
function M.open_file_type(file_type)
  if file_type:find('^[%w_.-]+$') and open('FileType ' .. file_type, '') then
    run('setlocal filetype=' .. file_type)
  end
end

function M.open_terminal()
  vim.v.errmsg = ''
  run('tabnew')
  if pcall(vim.api.nvim_open_term, 0, vim.empty_dict()) then
    adopt_current('TermOpen')
  end
end

--- Reads the newest buffer, once the work that it set off is done.
function M.end_step()
  local buffer = probed[#probed]
  if #probed > 1 then
    read(buffer)
    buffer.error = buffer.error or (vim.v.errmsg ~= '' and vim.v.errmsg or nil)
    buffer.arrived = buffer.arrived or (common and arrivals())
  end
end

--- All that was found. A later call adds what timers have mapped since.
---@param key_names string[]
---@param again boolean
---@return table
function M.snapshot(key_names, again)
  local late, buffers = again and arrivals() or {}, {}
  for index, buffer in ipairs(probed) do
    if index > 1 then
      read(buffer)
    end
    if buffer.last then
      local arrived = vim.list_extend(vim.list_extend({}, buffer.arrived or {}), late)
      local more = { occasion = buffer.occasion, error = buffer.error, arrived = arrived }
      buffers[#buffers + 1] = vim.tbl_extend('force', buffer.last, more)
    end
  end
  local editor = reader.editor(key_names)
  editor.which_key = editor.which_key or which_key_tried
  return { editor = editor, keymaps = common, buffers = buffers, probed = true }
end

--- The window and mode that the user came from, and the ways back there.
local M = {}

---@class keymap-card.Origin
---@field window integer
---@field cursor integer[]
---@field mode 'n'|'x'|'s'|'i'|'t'

---@type table<string, string> by the first letter of `mode()`
local MODES = { v = 'x', V = 'x', ['\22'] = 'x', s = 's', S = 's', ['\19'] = 's', i = 'i', R = 'i', t = 't' }

---@type table<string, string> the keys that lead from Normal mode back into each mode
local WAYS_BACK = { n = '', x = 'gv', s = 'gv\7', i = 'i', t = 'i' }

--- Notes where the user is, and goes to Normal mode.
---@param mode? 'x' for a command line that has already ended the selection
---@return keymap-card.Origin
function M.leave(mode)
  local now = MODES[vim.fn.mode():sub(1, 1)] or 'n'
  local origin = { window = vim.api.nvim_get_current_win(), cursor = vim.api.nvim_win_get_cursor(0) }
  origin.mode = mode or now
  if now == 'x' or now == 's' then
    vim.cmd('normal! \27')
  elseif now ~= 'n' then
    vim.cmd('stopinsert')
  end
  return origin
end

--- Types keys, with their mappings, in the origin's window.
---@param origin keymap-card.Origin
---@param mode string the origin's own, or Normal
---@param keys string in Vim's notation
---@return boolean typed false if the window has gone
function M.type(origin, mode, keys)
  if not vim.api.nvim_win_is_valid(origin.window) then
    return false
  end
  vim.api.nvim_set_current_win(origin.window)
  local way_back = WAYS_BACK[mode]
  if mode == 'i' and pcall(vim.api.nvim_win_set_cursor, 0, origin.cursor) then
    way_back = origin.cursor[2] >= #vim.api.nvim_get_current_line() and 'A' or 'i'
  end
  -- Each goes before whatever the user has typed ahead, so the last comes first.
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), 'mti', false)
  vim.api.nvim_feedkeys(way_back, 'ni', false)
  return true
end

---@param window integer
---@return boolean
local function floats(window)
  return vim.api.nvim_win_get_config(window).relative ~= ''
end

---@param window integer
---@return boolean
local function takes_any_buffer(window)
  return not floats(window) and vim.fn.getwinvar(window, '&winfixbuf', 0) ~= 1
end

---@param window integer
---@return boolean
local function shows_a_file(window)
  return vim.bo[vim.api.nvim_win_get_buf(window)].buftype == ''
end

--- Enters a window in which a file may be opened: the origin's if it will do, and never another plugin's float.
---@param origin keymap-card.Origin
function M.enter_file_window(origin)
  local is_there = vim.api.nvim_win_is_valid(origin.window)
  local windows = vim.list_extend(is_there and { origin.window } or {}, vim.api.nvim_tabpage_list_wins(0))
  windows = vim.tbl_filter(takes_any_buffer, windows)
  local window = vim.tbl_filter(shows_a_file, windows)[1] or windows[1]
  vim.api.nvim_set_current_win(window or vim.fn.win_getid(1))
  -- The float would cover the file, and is not ours to close.
  if not window or is_there and vim.api.nvim_win_is_valid(origin.window) and floats(origin.window) then
    vim.cmd('tab split')
  end
end

return M

--- A floating window that shows lines and highlights from the server.
local compat = require('keymap-card.compat')

---@class keymap-card.View
---@field lines string[]
---@field highlights { line: integer, start: integer, ['end']: integer, group: string }[]

---@class keymap-card.Window
---@field buffer integer
---@field id integer
---@field hint string
---@field border string|table
---@field lines string[] all that it shows
---@field offset integer the lines above the view's first
---@field size { width: integer, height: integer }
local Window = {}
Window.__index = Window

local namespace = vim.api.nvim_create_namespace('keymap-card')
local MIN_WIDTH = 44

---@return integer
function Window.room()
  return math.max(24, vim.o.columns - (vim.o.columns > 100 and 8 or 2))
end

---@return integer
local function headroom()
  return math.max(1, vim.o.lines - vim.o.cmdheight - (vim.o.lines > 30 and 6 or 3))
end

---@param size { width: integer, height: integer }
---@return table
local function centred(size)
  local width, height = math.min(size.width, Window.room()), math.min(size.height, headroom())
  local row = math.floor((vim.o.lines - vim.o.cmdheight - height - 3) / 2)
  local col = math.floor((vim.o.columns - width - 2) / 2)
  return { relative = 'editor', width = width, height = height, row = math.max(0, row), col = math.max(0, col) }
end

---@param hint string the keys to name at the window's foot
---@return keymap-card.Window
function Window.open(hint)
  local origin = require('keymap-card.server').here().buffer
  local options = require('keymap-card.config').get() or { border = 'rounded' }
  local self = setmetatable({ hint = hint, offset = 0, size = { width = MIN_WIDTH, height = 1 } }, Window)
  self.buffer = vim.api.nvim_create_buf(false, true)
  vim.b[self.buffer].keymap_card_origin = origin
  vim.bo[self.buffer].bufhidden = 'wipe'
  self.border = options.border
  local config = vim.tbl_extend('force', centred(self.size), { style = 'minimal', border = self.border })
  self.id = vim.api.nvim_open_win(self.buffer, true, config)
  vim.cmd('runtime syntax/keymap-card.vim')
  vim.cmd('setlocal nowrap nofoldenable sidescrolloff=0 filetype=keymap-card')
  for _, key in ipairs({ 'q', '<Esc>' }) do
    self:map(key, 'Close', function()
      self:close()
    end)
  end
  return self
end

---@param key string
---@param description string
---@param action fun()
function Window:map(key, description, action)
  vim.keymap.set('n', key, action, { buffer = self.buffer, nowait = true, desc = description })
end

---@return boolean
function Window:is_open()
  return vim.api.nvim_win_is_valid(self.id) and vim.api.nvim_win_get_buf(self.id) == self.buffer
end

function Window:close()
  if self:is_open() then
    vim.api.nvim_win_close(self.id, true)
  end
end

---@param view keymap-card.View
---@param title string
---@param fit boolean whether the window takes the view's size; it keeps its own while a filter is typed
function Window:show(view, title, fit)
  local in_border = compat.has_border_text and self.border ~= 'none' and self.border ~= 'shadow'
  local lines = vim.list_extend(in_border and {} or { ' ' .. title, ' ' .. self.hint }, view.lines)
  self.lines, self.offset = lines, in_border and 0 or 2
  vim.bo[self.buffer].modifiable = true
  vim.api.nvim_buf_set_lines(self.buffer, 0, -1, false, lines)
  vim.bo[self.buffer].modifiable = false

  vim.api.nvim_buf_clear_namespace(self.buffer, namespace, 0, -1)
  if not in_border then
    self:highlight(namespace, { line = -2, start = 0, ['end'] = #lines[1] }, 'KeymapCardTitle')
    self:highlight(namespace, { line = -1, start = 0, ['end'] = #lines[2] }, 'KeymapCardLegend')
  end
  for _, highlight in ipairs(view.highlights) do
    self:highlight(namespace, highlight, highlight.group)
  end

  if fit then
    self.size = { width = MIN_WIDTH, height = #lines }
    for _, line in ipairs(lines) do
      self.size.width = math.max(self.size.width, vim.fn.strwidth(line) + 1)
    end
  end
  self.size.width = math.max(self.size.width, vim.fn.strwidth(title) + 4, vim.fn.strwidth(self.hint) + 4)
  local config = centred(self.size)
  if in_border then
    config.border = self.border
    config.title, config.title_pos = { { ' ' .. title .. ' ', 'KeymapCardTitle' } }, 'center'
    config.footer, config.footer_pos = { { ' ' .. self.hint .. ' ', 'KeymapCardLegend' } }, 'center'
  end
  vim.api.nvim_win_set_config(self.id, config)
  if #lines <= config.height then
    -- A window that has scrolled stays so when its lines come to fit.
    vim.api.nvim_win_call(self.id, function()
      vim.fn.winrestview({ topline = 1 })
    end)
  end
end

---@param space integer a namespace
---@param range { line: integer, start: integer, ['end']: integer }
---@param group string
function Window:highlight(space, range, group)
  local line = range.line + self.offset
  local length = #self.lines[line + 1]
  local options = { end_col = math.min(range['end'], length), hl_group = group }
  vim.api.nvim_buf_set_extmark(self.buffer, space, line, math.min(range.start, length), options)
end

return Window

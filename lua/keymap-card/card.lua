--- The card's window: what it asks the server for, and which row is selected.
local Window = require('keymap-card.window')
local compat = require('keymap-card.compat')
local notify = require('keymap-card.notify')
local rows = require('keymap-card.rows')
local server = require('keymap-card.server')

local M = {}

---@class keymap-card.Card
---@field window keymap-card.Window
---@field origin keymap-card.Origin
---@field place table where the user was, as `server.here()` has it
---@field filter string
---@field mode string a mode's letter; empty for all
---@field scope 'all'|'own'
---@field rows keymap-card.Row[]
---@field source? string the config that the rows came from
---@field busy? boolean whether an answer is awaited
---@field next? table further arguments of the request that is to follow that answer
---@field waiting fun()[] what is to be done once the rows are current
---@field query? string the filters as last shown; the cursor keeps its row while they stay the same
---@field prompt? string the footer while a filter is being given
---@field focus? keymap-card.Source the declaration whose row the cursor is to be on
local Card = {}
Card.__index = Card

---@type keymap-card.Card?
local card

--- The whole card as it was last drawn. It stands in while the editor's keymaps are read again.
---@type { view: table, directory: string, width: integer }?
local last_whole

local cursor_namespace = vim.api.nvim_create_namespace('keymap-card.cursor')
local HINT = '<CR> source · x run · / filter · p press · a %s · g? keys'

---@return keymap-card.Row?
function Card:current_row()
  local cursor = vim.api.nvim_win_get_cursor(self.window.id)
  return rows.at(self.rows, cursor[1] - 1 - self.window.offset, cursor[2])
end

function Card:mark_current_row()
  vim.api.nvim_buf_clear_namespace(self.window.buffer, cursor_namespace, 0, -1)
  local row = self:current_row()
  if row then
    self.window:highlight(cursor_namespace, row, 'KeymapCardCurrent')
  end
end

---@param row? keymap-card.Row
function Card:go_to(row)
  if row then
    vim.api.nvim_win_set_cursor(self.window.id, { row.line + 1 + self.window.offset, row.start })
  end
  self:mark_current_row()
end

---@return { line: integer, column: integer }
function Card:position()
  local line = vim.api.nvim_win_get_cursor(self.window.id)[1] - 1 - self.window.offset
  return self:current_row() or { line = line, column = 0 }
end

---@param down integer
---@param across integer
function Card:move(down, across)
  local row = rows.step(self.rows, self:position(), down, across)
  self:go_to(row)
  if not row and down < 0 then
    vim.fn.winrestview({ topline = 1 })
  end
end

---@param steps integer
function Card:move_sections(steps)
  self:go_to(rows.step(rows.section_starts(self.rows), self:position(), steps, 0))
end

--- Keys may be typed faster than the server answers, and must not act on the rows of an older filter.
---@param action fun()
function Card:when_current(action)
  table.insert(self.waiting, action)
  self:catch_up()
end

function Card:catch_up()
  while self.waiting[1] and not self.busy and self.window:is_open() do
    table.remove(self.waiting, 1)()
  end
end

---@param action fun(row: keymap-card.Row, context: keymap-card.Context)
function Card:act(action)
  self:when_current(function()
    local row = self:current_row()
    return row and action(row, { origin = self.origin, source = self.source, close = M.close })
  end)
end

--- Names the card, its config and the filters. The config's path is shortened to fit.
---@param view table
---@return string
function Card:title(view)
  local mode = require('keymap-card.details').mode_names({ self.mode })
  local terms = vim.trim(mode .. (self.filter == '' and '' or ' /' .. self.filter))
  local tail = (self.scope == 'own' and ' · own' or '')
    .. (terms == '' and '' or (' · %s · %d of %d'):format(terms, view.shown, view.total))
  if not self.source then
    return view.title .. tail
  end
  local path = vim.fn.fnamemodify(self.source, ':~')
  local room = Window.room() - vim.fn.strwidth(view.title .. tail) - 7
  while vim.fn.strwidth(path) > room and path:find('/.+/') do
    path = '…' .. path:match('/.-(/.*)')
  end
  return view.title .. ' · ' .. path .. tail
end

---@param view table
function Card:draw(view)
  local query = table.concat({ self.scope, self.mode, self.filter }, ' ')
  local was_on = query == self.query and self:current_row()
  local row = self.focus and rows.declared_at(view.rows, self.focus) or was_on and rows.like(view.rows, was_on)
  self.rows, self.query, self.focus = view.rows, query, nil
  self.source = type(view.source) == 'string' and view.source or nil
  self.window.hint = self.prompt or HINT:format(self.scope == 'all' and 'own' or 'all')
  self.window:show(view, self:title(view), not self.prompt)
  if not row then
    vim.api.nvim_win_set_cursor(self.window.id, { 1, 0 })
  end
  self:go_to(row or self.rows[1])
  -- The screen is not redrawn by itself while the filter is being typed.
  vim.cmd('redraw')
end

--- Asks for the rows. One request is under way at a time, so fast typing builds no backlog.
---@param more? table further arguments for the server
function Card:update(more)
  if not self.window:is_open() then
    return
  elseif self.busy then
    self.next = vim.tbl_extend('force', self.next or {}, more or {})
    return
  end
  self.busy, self.next = true, nil
  local width = self.prompt and self.query and vim.api.nvim_win_get_width(self.window.id) or Window.room()
  local arguments = { width = width, filter = self.filter, mode = self.mode, scope = self.scope }
  server.command('card', vim.tbl_extend('force', self.place, arguments, more or {}), function(view)
    self.busy = false
    if arguments.filter == '' and arguments.mode == '' and arguments.scope == 'all' then
      last_whole = { view = view, directory = self.place.directory, width = width }
    end
    if self.next then
      self:update(self.next)
    elseif self.window:is_open() then
      self:draw(view)
      self:catch_up()
    end
  end, function(message)
    local was_open = self.window:is_open()
    self.window:close()
    return was_open and notify.error(message)
  end)
end

function Card:listen()
  local function follow()
    self:update()
  end
  server.on_change = follow
  local group = vim.api.nvim_create_augroup('keymap-card.card', {})
  vim.api.nvim_create_autocmd('VimResized', { group = group, callback = follow })
  vim.api.nvim_create_autocmd('CursorMoved', {
    group = group,
    buffer = self.window.buffer,
    callback = function()
      self:mark_current_row()
    end,
  })
end

function M.close()
  if card then
    card.window:close()
  end
end

--- Opens the card at once, and fills it when the server answers.
---@param request { filter?: string, from?: 'x', focus?: { uri: string, line: integer, column: integer } }
function M.open(request)
  local place = server.here()
  M.close()
  card = setmetatable({ place = place, filter = request.filter or '', mode = '', scope = 'all' }, Card)
  card.rows, card.waiting = {}, {}
  card.origin = require('keymap-card.origin').leave(request.from)
  card.window = Window.open('q close')
  if request.focus then
    local file = vim.uri_to_fname(request.focus.uri)
    card.focus = vim.tbl_extend('keep', { file = compat.uv.fs_realpath(file) or file }, request.focus)
  end
  require('keymap-card.keys').attach(card)
  card:listen()
  local same_place = last_whole and last_whole.directory == place.directory and last_whole.width == Window.room()
  if same_place and card.filter == '' and not card.focus and server.id() then
    card:draw(last_whole.view)
  else
    card.window:show({ lines = { ' Reading the keymaps…' }, highlights = {} }, 'keymap-card', true)
  end
  card:update({ refresh = true })
end

return M

--- The card's window: what it asks the server for, and its keys.
local Window = require('keymap-card.window')
local compat = require('keymap-card.compat')
local notify = require('keymap-card.notify')
local rows = require('keymap-card.rows')
local server = require('keymap-card.server')

local M = {}

---@class keymap-card.Card
---@field window keymap-card.Window
---@field place table where the user was, as `server.here()` has it
---@field filter string
---@field mode integer an index into MODES
---@field rows keymap-card.Row[]
---@field ticket integer counts requests, so that only the newest one's answer is shown
---@field title? string as last shown; the cursor keeps its row while this stays the same
---@field fit boolean whether the next answer sets the window's size
---@field focus? keymap-card.Source the declaration whose row the cursor is to be on

---@type keymap-card.Card?
local card

local cursor_namespace = vim.api.nvim_create_namespace('keymap-card.cursor')
local MODES = {
  { '', '' },
  { 'n', 'Normal' },
  { 'v', 'Visual' },
  { 'i', 'Insert' },
  { 'o', 'Operator-pending' },
  { 'c', 'Command-line' },
  { 't', 'Terminal' },
}

---@param this keymap-card.Card
---@return keymap-card.Row?
local function current_row(this)
  local cursor = vim.api.nvim_win_get_cursor(this.window.id)
  return rows.at(this.rows, cursor[1] - 1 - this.window.offset, cursor[2])
end

---@param this keymap-card.Card
local function mark_current_row(this)
  vim.api.nvim_buf_clear_namespace(this.window.buffer, cursor_namespace, 0, -1)
  local row = current_row(this)
  if row then
    this.window:highlight(cursor_namespace, row, 'KeymapCardCurrent')
  end
end

---@param this keymap-card.Card
---@param row? keymap-card.Row
local function go_to(this, row)
  if row then
    vim.api.nvim_win_set_cursor(this.window.id, { row.line + 1 + this.window.offset, row.start })
  end
  mark_current_row(this)
end

---@param this keymap-card.Card
---@param view table
local function draw(this, view)
  local title = view.title
  if this.filter ~= '' or this.mode > 1 then
    local terms = vim.trim(MODES[this.mode][2] .. (this.filter == '' and '' or ' /' .. this.filter))
    title = ('%s · %s · %d of %d'):format(title, terms, view.shown, view.total)
  end
  local was_on = title == this.title and current_row(this) or nil
  local focus = this.focus or (was_on and was_on.sources[1])
  this.rows, this.title, this.focus = view.rows, title, nil
  this.window:show(view, title, this.fit)
  local row = focus and rows.declared_at(this.rows, focus)
  if not row then
    vim.api.nvim_win_set_cursor(this.window.id, { 1, 0 })
  end
  go_to(this, row or this.rows[1])
  -- The screen is not redrawn by itself while the filter is being typed.
  vim.cmd('redraw')
end

---@param this keymap-card.Card
---@param more? table further arguments for the server
local function update(this, more)
  this.ticket = this.ticket + 1
  local ticket = this.ticket
  local width = this.fit and Window.room() or vim.api.nvim_win_get_width(this.window.id)
  local arguments = { width = width, filter = this.filter, mode = MODES[this.mode][1] }
  server.command('card', vim.tbl_extend('force', this.place, arguments, more or {}), function(view)
    if ticket == this.ticket and this.window:is_open() then
      draw(this, view)
    end
  end, function(message)
    local was_open = this.window:is_open()
    this.window:close()
    return was_open and notify.error(message)
  end)
end

---@param this keymap-card.Card
local function type_filter(this)
  local before = this.filter
  local watcher = vim.api.nvim_create_autocmd('CmdlineChanged', {
    pattern = '@',
    callback = function()
      this.filter = vim.fn.getcmdline()
      update(this)
    end,
  })
  this.fit = false
  local finished, typed = pcall(vim.fn.input, { prompt = 'Filter: ', default = before, cancelreturn = before })
  vim.api.nvim_del_autocmd(watcher)
  vim.api.nvim_echo({ { '' } }, false, {})
  this.filter, this.fit = finished and typed or before, true
  if this.window:is_open() then
    update(this)
  end
end

---@param this keymap-card.Card
local function jump(this)
  local row = current_row(this)
  local source = row and row.sources[1]
  if not source or vim.fn.filereadable(source.file) == 0 and vim.fn.bufexists(source.file) == 0 then
    return row and notify.warn('where ' .. row.key .. ' was set is not known')
  end
  this.window:close()
  vim.cmd("normal! m'")
  local buffer = vim.fn.bufadd(source.file)
  vim.bo[buffer].buflisted = true
  vim.cmd('hide buffer ' .. buffer)
  vim.fn.setcursorcharpos(source.line, source.column)
  vim.cmd('normal! zv')
end

---@param down integer
---@param across integer
---@return fun(this: keymap-card.Card)
local function move(down, across)
  return function(this)
    local from = current_row(this) or { line = vim.fn.line('.') - 1 - this.window.offset, column = 0 }
    local row = rows.step(this.rows, from, down * vim.v.count1, across)
    go_to(this, row)
    if not row and down < 0 then
      vim.fn.winrestview({ topline = 1 })
    end
  end
end

---@type { keys: string[], help: string, run: fun(this: keymap-card.Card) }[]
local KEYS = {
  { keys = { '/', 'i' }, help = 'Filter by key, description or section', run = type_filter },
  {
    keys = { 'm' },
    help = 'Filter by the next mode',
    run = function(this)
      this.mode = this.mode % #MODES + 1
      update(this)
    end,
  },
  {
    keys = { '<BS>' },
    help = 'Clear the filters',
    run = function(this)
      this.filter, this.mode = '', 1
      update(this)
    end,
  },
  { keys = { 'j', '<Down>' }, help = 'Next row', run = move(1, 0) },
  { keys = { 'k', '<Up>' }, help = 'Previous row', run = move(-1, 0) },
  { keys = { 'l', '<Right>' }, help = 'Next column', run = move(0, 1) },
  { keys = { 'h', '<Left>' }, help = 'Previous column', run = move(0, -1) },
  { keys = { '<CR>' }, help = 'Jump to the declaration', run = jump },
  {
    keys = { 'K' },
    help = 'Say how a marked row has drifted',
    run = function(this)
      local row = current_row(this)
      return row and notify.info(row.drift or row.key .. ' has not drifted')
    end,
  },
  {
    keys = { 'r' },
    help = "Read this editor's keymaps again",
    run = function(this)
      update(this, { refresh = true })
    end,
  },
}

local function show_help()
  local view = { lines = {}, highlights = {} }
  for _, key in ipairs(vim.list_extend(vim.deepcopy(KEYS), { { keys = { 'q', '<Esc>' }, help = 'Close' } })) do
    table.insert(view.highlights, { line = #view.lines, start = 1, ['end'] = 11, group = 'KeymapCardKeys' })
    table.insert(view.lines, (' %-10s %s'):format(table.concat(key.keys, ' '), key.help))
  end
  Window.open('q close'):show(view, 'Keys of the card', true)
end

---@param this keymap-card.Card
local function listen(this)
  for _, key in ipairs(KEYS) do
    for _, lhs in ipairs(key.keys) do
      this.window:map(lhs, key.help, function()
        key.run(this)
      end)
    end
  end
  this.window:map('g?', 'List the keys', show_help)

  local function follow()
    if this.window:is_open() then
      update(this)
    end
  end
  server.on_change = follow
  local group = vim.api.nvim_create_augroup('keymap-card.card', {})
  vim.api.nvim_create_autocmd('VimResized', { group = group, callback = follow })
  vim.api.nvim_create_autocmd('CursorMoved', {
    group = group,
    buffer = this.window.buffer,
    callback = function()
      mark_current_row(this)
    end,
  })
end

function M.close()
  if card then
    card.window:close()
  end
end

--- Opens the card at once, and fills it when the server answers.
---@param request { filter?: string, focus?: { uri: string, line: integer, column: integer } }
function M.open(request)
  local place = server.here()
  M.close()
  local window = Window.open('/ filter · m mode · g? keys')
  card = { window = window, place = place, filter = request.filter or '', mode = 1, rows = {}, ticket = 0, fit = true }
  if request.focus then
    local file = vim.uri_to_fname(request.focus.uri)
    card.focus = vim.tbl_extend('keep', { file = compat.uv.fs_realpath(file) or file }, request.focus)
  end
  window:show({ lines = { ' Reading the keymaps…' }, highlights = {} }, 'keymap-card', true)
  listen(card)
  update(card, { refresh = true })
end

return M

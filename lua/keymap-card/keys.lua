--- The keys of the card's window.
local actions = require('keymap-card.actions')
local details = require('keymap-card.details')
local filter = require('keymap-card.filter')

local M = {}

---@alias keymap-card.Handler fun(card: keymap-card.Card)

---@type table<string, string>
local NEXT_MODE = { [''] = 'n', n = 'v', v = 'i', i = 'o', o = 'c', c = 't', t = '' }

--- Calls a method of the card once its rows are those of the filter, so that typing ahead is safe.
---@param method 'move'|'move_sections'
---@param steps integer multiplied by the count
---@param across? integer
---@return keymap-card.Handler
local function moving(method, steps, across)
  return function(card)
    local count = vim.v.count1
    card:when_current(function()
      card[method](card, steps * count, across)
    end)
  end
end

---@param action fun(row: keymap-card.Row, context: keymap-card.Context)
---@return keymap-card.Handler
local function on_row(action)
  return function(card)
    card:act(action)
  end
end

---@type keymap-card.Handler
local function switch_scope(card)
  card.scope = card.scope == 'all' and 'own' or 'all'
  card:update()
end

---@type keymap-card.Handler
local function next_mode(card)
  card.mode = NEXT_MODE[card.mode]
  card:update()
end

---@type keymap-card.Handler
local function clear_filters(card)
  card.filter, card.mode = '', ''
  card:update()
end

---@type keymap-card.Handler
local function refresh(card)
  card:update({ refresh = true })
end

---@type { [1]: string, [2]: string, [3]: keymap-card.Handler }[] keys, help and handler
local KEYS = {
  { '<CR>', 'Jump to the declaration', on_row(actions.jump) },
  { 'x <C-x>', 'Run the key where you came from', on_row(actions.run) },
  { 'c', 'Rebind the key', on_row(actions.rebind) },
  { 'K', 'Show the details, and any drift', on_row(details.of_row) },
  { '/ i', 'Filter as you type', filter.type },
  { 'p', 'Filter by pressing the keys', filter.press },
  { 'm', 'Filter by the next mode', next_mode },
  { '<BS>', 'Clear the filters', clear_filters },
  { 'a', 'Switch between all keys and your own', switch_scope },
  { 'j <Down> <C-n>', 'Next row', moving('move', 1, 0) },
  { 'k <Up> <C-p>', 'Previous row', moving('move', -1, 0) },
  { 'l <Right>', 'Next column', moving('move', 0, 1) },
  { 'h <Left>', 'Previous column', moving('move', 0, -1) },
  { '} <Tab>', 'Next section', moving('move_sections', 1) },
  { '{ <S-Tab>', 'Previous section', moving('move_sections', -1) },
  { 'r', "Read this editor's keymaps again", refresh },
}

---@param card keymap-card.Card
function M.attach(card)
  for _, key in ipairs(KEYS) do
    for lhs in key[1]:gmatch('%S+') do
      card.window:map(lhs, key[2], function()
        key[3](card)
      end)
    end
  end
  card.window:map('g?', 'List the keys', function()
    details.show('Keys of the card', vim.list_extend(vim.list_extend({}, KEYS), { { 'q <Esc>', 'Close' } }))
  end)
end

return M

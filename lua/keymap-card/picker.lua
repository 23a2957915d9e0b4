--- The card's rows as plain data, for pickers.
local actions = require('keymap-card.actions')
local notify = require('keymap-card.notify')
local origins = require('keymap-card.origin')
local rows = require('keymap-card.rows')

local M = {}

---@class keymap-card.Query
---@field filter? string as typed in the window; the best match comes first
---@field mode? string a mode's letter
---@field scope? 'all'|'own'

---@class keymap-card.Item: keymap-card.Member one key; a folded row gives several
---@field section string
---@field owner string
---@field drift? string
---@field run fun() types the key in the window and mode that the rows were asked from
---@field jump fun() opens its declaration

---@param row keymap-card.Row
---@param member keymap-card.Member
---@param context keymap-card.Context
---@return keymap-card.Item
local function item_of(row, member, context)
  local item = vim.tbl_extend('keep', member, { section = row.section, owner = row.owner, drift = row.drift })
  for _, name in ipairs({ 'run', 'jump' }) do
    item[name] = function()
      actions[name](item, context)
    end
  end
  return item
end

---@param query keymap-card.Query
---@param on_items fun(items: keymap-card.Item[], source: string?)
---@param from? 'x'
function M.rows(query, on_items, from)
  local context = { origin = origins.leave(from) }
  local arguments = { filter = query.filter, mode = query.mode, scope = query.scope or 'all', refresh = true }
  require('keymap-card.server').command('card', arguments, function(view)
    local items = {}
    for _, row in ipairs(rows.in_reading_order(view.rows)) do
      for _, member in ipairs(rows.members(row)) do
        table.insert(items, item_of(row, member, context))
      end
    end
    on_items(items, type(view.source) == 'string' and view.source or nil)
  end)
end

---@param query keymap-card.Query
---@param from? 'x'
function M.select(query, from)
  M.rows(query, function(items)
    if not items[1] then
      return notify.info('no keymap matches')
    end
    local width = 0
    for _, item in ipairs(items) do
      width = math.min(20, math.max(width, vim.fn.strwidth(item.key)))
    end
    ---@param item keymap-card.Item
    local function label(item)
      local gap = (' '):rep(width - vim.fn.strwidth(item.key))
      return ('%s%s  %s  (%s, %s)'):format(item.key, gap, item.description, item.section, table.concat(item.modes))
    end
    vim.ui.select(items, { prompt = 'Keymaps', kind = 'keymap-card', format_item = label }, function(item)
      vim.cmd('redraw')
      return item and item.run()
    end)
  end, from)
end

return M

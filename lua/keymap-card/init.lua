--- The public functions. None of them blocks, and none needs setup().
local M = {}

--- Sets options, over those of `vim.g.keymap_card`.
---@param options? keymap-card.Options
function M.setup(options)
  require('keymap-card.config').set(options)
end

--- Shows the card.
---@param filter? string matched against keys, descriptions, sections and actions
function M.show(filter)
  require('keymap-card.card').open({ filter = filter })
end

--- Gives the card's keys to a function, for a picker. It is not called if the server fails, which is reported.
---@param query? keymap-card.Query
---@param on_rows fun(rows: keymap-card.Item[], source: string?)
function M.rows(query, on_rows)
  assert(type(on_rows) == 'function', 'keymap-card: rows() takes a query or nil, and a function to give the rows to')
  require('keymap-card.picker').rows(query or {}, on_rows)
end

--- Offers the card's keys through `vim.ui.select()`, and runs the chosen one.
---@param query? keymap-card.Query
function M.select(query)
  require('keymap-card.picker').select(query or {})
end

--- Puts the differences between the declared keymaps and this editor in the quickfix list.
function M.drift()
  require('keymap-card.quickfix').fill('drift')
end

--- Puts the mistakes in the declared keymaps in the quickfix list.
function M.lint()
  require('keymap-card.quickfix').fill('lint')
end

--- Shows which keys are free in Normal mode.
---@param prefix? string in key notation; by default the leader
function M.free(prefix)
  local Window = require('keymap-card.window')
  local arguments = { prefix = prefix, width = Window.room(), refresh = true }
  require('keymap-card.server').command('free', arguments, function(view)
    Window.open('q close'):show(view, view.title, true)
  end)
end

--- Writes the card to a file, in the format that its extension names. A file of the config is refused.
---@param file string
---@param options? { overwrite?: boolean } with `overwrite = false`, a file that exists is refused too
function M.export(file, options)
  local notify = require('keymap-card.notify')
  local arguments = { file = vim.fn.fnamemodify(file, ':p'), overwrite = (options or {}).overwrite, refresh = true }
  require('keymap-card.server').command('write', arguments, function(result)
    local wrote = 'wrote ' .. vim.fn.fnamemodify(result.file, ':~:.')
    if result.warnings[1] then
      notify.warn(wrote .. ', but ' .. result.warnings[1])
    else
      notify.info(wrote)
    end
  end, function(message)
    notify.error((message:gsub(' already exists$', '%0; :KeymapCard! export replaces it')))
  end)
end

return M

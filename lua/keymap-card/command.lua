--- The :KeymapCard command.
local M = {}

---@type table<string, fun(argument: string, bang: boolean, from: 'x'?)>
local SUBCOMMANDS = {
  drift = function()
    require('keymap-card').drift()
  end,
  lint = function()
    require('keymap-card').lint()
  end,
  free = function(prefix)
    require('keymap-card').free(prefix)
  end,
  select = function(filter, _, from)
    require('keymap-card.picker').select({ filter = filter }, from)
  end,
  export = function(file, bang)
    if file == '' then
      return require('keymap-card.notify').error('name a file, as in :KeymapCard export card.pdf')
    end
    local current = vim.fn.bufname(require('keymap-card.server').here().buffer)
    local expanded = require('keymap-card.expand')(file, current)
    if not expanded then
      return require('keymap-card.notify').error('this buffer has no file name for % to stand for')
    end
    require('keymap-card').export(expanded, { overwrite = bang })
  end,
}

local PREFIXES = { '<Leader>', '<LocalLeader>', '<C-w>', 'g', 'z', '[', ']' }
local CARD_FILES = { 'card.pdf', 'card.html', 'card.md', 'card.png', 'card.svg', 'card.txt', 'card.typ' }

---@param words string[]
---@param bang? boolean
---@param from? 'x' if the command was typed on a selection
function M.run(words, bang, from)
  local name, own_bang = (words[1] or ''):match('^(.-)(!?)$')
  local subcommand = SUBCOMMANDS[name]
  if subcommand then
    subcommand(table.concat(words, ' ', 2), bang or own_bang == '!', from)
  else
    require('keymap-card.card').open({ filter = table.concat(words, ' '), from = from })
  end
end

---@param lead string the word being typed
---@param line string the command line up to the cursor
---@return string[]
function M.complete(lead, line)
  local subcommand = line:match('Keym%a*!?%s+([^%s!]+)!?%s')
  local choices = ({ free = PREFIXES, export = CARD_FILES })[subcommand] or {}
  if not subcommand then
    choices = vim.tbl_keys(SUBCOMMANDS)
    table.sort(choices)
  end
  local matches = vim.tbl_filter(function(choice)
    return vim.startswith(choice:lower(), lead:lower())
  end, choices)
  for _, path in ipairs(subcommand == 'export' and vim.fn.getcompletion(lead, 'file') or {}) do
    if not vim.tbl_contains(matches, path) then
      table.insert(matches, (path:gsub(' ', '\\ ')))
    end
  end
  return matches
end

return M

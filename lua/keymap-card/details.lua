--- Labelled facts in a window of their own, since a long message would end in a hit-enter prompt.
local Window = require('keymap-card.window')

local M = {}

---@type table<string, string>
local MODE_NAMES = {
  n = 'Normal',
  v = 'Visual',
  x = 'Visual',
  s = 'Select',
  o = 'Operator-pending',
  i = 'Insert',
  c = 'Command-line',
  t = 'Terminal',
  l = 'Language',
}

---@param modes string[]
---@return string
function M.mode_names(modes)
  local names = vim.tbl_map(function(mode)
    return MODE_NAMES[mode] or mode
  end, modes)
  return table.concat(names, ', ')
end

--- Breaks at spaces where it can.
---@param text string
---@param width integer
---@return string[]
local function wrap(text, width)
  local lines = {}
  for rest in text:gsub('\t', '  '):gmatch('[^\n]+') do
    while vim.fn.strwidth(rest) > width do
      local most = vim.fn.matchstr(rest, ([[^.*\%%<%dv]]):format(width + 2))
      local line = most:match('^(.*%S) ') or most
      table.insert(lines, line)
      rest = rest:sub(#line + 1):gsub('^ +', '')
    end
    table.insert(lines, rest)
  end
  return lines
end

---@param title string
---@param facts { [1]: string, [2]: string? }[] labels and texts; one with no text is left out
function M.show(title, facts)
  local indent = 0
  for _, fact in ipairs(facts) do
    indent = math.max(indent, #fact[1] + 3)
  end
  local view = { lines = {}, highlights = {} }
  for _, fact in ipairs(facts) do
    for index, line in ipairs(wrap(fact[2] or '', math.max(8, math.min(Window.room(), 100) - indent - 3))) do
      local label = index == 1 and ' ' .. fact[1] or ''
      table.insert(view.highlights, { line = #view.lines, start = 0, ['end'] = #label, group = 'KeymapCardKeys' })
      table.insert(view.lines, label .. (' '):rep(indent - #label) .. line)
    end
  end
  Window.open('q close'):show(view, title, true)
end

---@param row keymap-card.Row
function M.of_row(row)
  local places = vim.tbl_map(function(source)
    return vim.fn.fnamemodify(source.file, ':~:.') .. ':' .. source.line
  end, row.sources)
  local keys = vim.tbl_map(function(member)
    return member.key
  end, require('keymap-card.rows').members(row))
  M.show('Details', {
    { 'Keys', table.concat(keys, '  ') },
    { 'Does', row.description },
    { 'Modes', M.mode_names(row.modes) },
    { 'Action', row.action },
    { 'Section', row.section },
    { 'Owner', row.owner },
    { 'Set at', table.concat(places, '\n') },
    { 'Drift', row.drift },
  })
end

return M

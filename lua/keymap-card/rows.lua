--- Finding and moving between the rows of a card that is laid out in columns.
local M = {}

---@class keymap-card.Source
---@field file string
---@field line integer
---@field column integer

---@class keymap-card.Row one line of a row; a row that wraps has several
---@field line integer from 0
---@field start integer in bytes
---@field end integer
---@field column integer which column of the card, from 0
---@field key string
---@field continued boolean
---@field drift? string
---@field sources keymap-card.Source[]
---@field lhs string|string[] in Vim's notation, with the leaders expanded; a list for a folded row
---@field modes string[]
---@field description string
---@field section string
---@field action? string
---@field owner string
---@field members? keymap-card.Member[]

---@class keymap-card.Member one key of a row
---@field key string as declared
---@field lhs string
---@field modes string[]
---@field description string
---@field action? string
---@field sources keymap-card.Source[]

---@param row keymap-card.Row|keymap-card.Member
---@return keymap-card.Member[]
function M.members(row)
  local members = {}
  for index, member in ipairs(row.members or { row }) do
    members[index] = {
      key = member.key,
      lhs = member.lhs,
      modes = member.modes,
      description = member.description,
      action = member.action,
      sources = member.sources,
    }
  end
  return members
end

--- Each row once, down one column and then the next.
---@param rows keymap-card.Row[]
---@return keymap-card.Row[]
function M.in_reading_order(rows)
  local firsts = vim.tbl_filter(function(row)
    return not row.continued
  end, rows)
  table.sort(firsts, function(a, b)
    return (a.column ~= b.column and a.column - b.column or a.line - b.line) < 0
  end)
  return firsts
end

---@param rows keymap-card.Row[]
---@return keymap-card.Row[]
function M.section_starts(rows)
  local section
  return vim.tbl_filter(function(row)
    local starts = row.section ~= section
    section = row.section
    return starts
  end, M.in_reading_order(rows))
end

--- The row at a place.
---@param rows keymap-card.Row[]
---@param line integer
---@param byte integer
---@return keymap-card.Row?
function M.at(rows, line, byte)
  for _, row in ipairs(rows) do
    if row.line == line and byte >= row.start - 1 and byte <= row['end'] + 1 then
      return row
    end
  end
end

--- The nearest row some steps down the card, or some columns across it.
---@param rows keymap-card.Row[]
---@param from { line: integer, column: integer }
---@param down integer
---@param across integer
---@return keymap-card.Row?
function M.step(rows, from, down, across)
  local candidates = vim.tbl_filter(function(row)
    local order = row.column ~= from.column and row.column - from.column or row.line - from.line
    local lies_that_way = across == 0 and order * down > 0 or across ~= 0 and row.column == from.column + across
    return lies_that_way and not row.continued
  end, rows)
  table.sort(candidates, function(a, b)
    if across ~= 0 then
      return math.abs(a.line - from.line) < math.abs(b.line - from.line)
    end
    return (a.column ~= b.column and a.column - b.column or a.line - b.line) * down < 0
  end)
  return candidates[math.min(#candidates, math.max(1, math.abs(down)))]
end

--- The row that was declared at a place.
---@param rows keymap-card.Row[]
---@param place keymap-card.Source
---@return keymap-card.Row?
function M.declared_at(rows, place)
  for _, row in ipairs(rows) do
    for _, source in ipairs(row.sources) do
      if source.file == place.file and source.line == place.line and source.column == place.column then
        return row
      end
    end
  end
end

--- The row that stands for one of an earlier answer. Its declaration counts for more than its key,
--- so that the selection follows a key that was rebound.
---@param rows keymap-card.Row[]
---@param earlier keymap-card.Row
---@return keymap-card.Row?
function M.like(rows, earlier)
  local best, best_score = nil, 0
  for _, row in ipairs(rows) do
    local same_place = earlier.sources[1] and vim.deep_equal(row.sources[1], earlier.sources[1])
    local same_key = row.key == earlier.key and vim.deep_equal(row.modes, earlier.modes)
    local score = (same_place and 2 or 0) + (same_key and 1 or 0)
    if score > best_score then
      best, best_score = row, score
    end
  end
  return best
end

return M

--- Findings in the quickfix list.
local M = {}

---@type table<string, string>
local TYPES = { error = 'E', warning = 'W', info = 'I' }

--- Counts requests, so that only the newest one's answer is shown.
local latest = 0

---@param findings table[]
---@return table[] items the notes last
local function items_of(findings)
  local grave, notes = {}, {}
  for _, finding in ipairs(findings) do
    local placed = type(finding.file) == 'string'
    table.insert(finding.severity == 'info' and notes or grave, {
      filename = placed and finding.file or nil,
      lnum = placed and finding.line or nil,
      col = placed and finding.column or nil,
      type = TYPES[finding.severity],
      text = ('[%s] %s'):format(finding.code, finding.message),
    })
  end
  return vim.list_extend(grave, notes)
end

---@param kind 'drift'|'lint'
function M.fill(kind)
  latest = latest + 1
  local ticket = latest
  require('keymap-card.server').command('findings', { kind = kind }, function(report)
    if ticket ~= latest then
      return
    end
    local title = 'KeymapCard ' .. kind
    local replaces_own = vim.fn.getqflist({ title = 0 }).title == title
    vim.fn.setqflist({}, replaces_own and 'r' or ' ', { title = title, items = items_of(report.findings) })
    local is_clean = report.summary.errors + report.summary.warnings == 0
    if not is_clean then
      require('keymap-card.card').close()
      vim.cmd('botright copen | redraw')
    elseif replaces_own and report.summary.infos == 0 then
      vim.cmd('cclose | redraw')
    end
    local hint = is_clean and report.summary.infos > 0 and ' (:copen)' or ''
    require('keymap-card.notify').info(report.text .. hint)
  end)
end

return M

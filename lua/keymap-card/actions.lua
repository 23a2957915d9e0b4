--- What can be done with a row, from the card or from a picker.
local details = require('keymap-card.details')
local notify = require('keymap-card.notify')
local origins = require('keymap-card.origin')
local rows = require('keymap-card.rows')
local server = require('keymap-card.server')

local M = {}

---@class keymap-card.Context
---@field origin keymap-card.Origin
---@field source? string the config that the row came from
---@field close? fun() closes what shows the row, before the user is taken elsewhere

--- Asks which key of a folded row is meant.
---@param row keymap-card.Row
---@param prompt string
---@param on_choice fun(member: keymap-card.Member)
local function choose(row, prompt, on_choice)
  local members = rows.members(row)
  if #members == 1 then
    return on_choice(members[1])
  end
  ---@param member keymap-card.Member
  local function label(member)
    return member.key .. '  ' .. member.description
  end
  vim.ui.select(members, { prompt = prompt, kind = 'keymap-card.key', format_item = label }, function(member)
    -- The built-in list would stay on the screen until Enter is pressed.
    vim.cmd('redraw')
    return member and on_choice(member)
  end)
end

---@param keymap keymap-card.Row|keymap-card.Member
---@return keymap-card.Source?
local function source_of(keymap)
  local source = keymap.sources[1]
  if source and (vim.fn.filereadable(source.file) == 1 or vim.fn.bufexists(source.file) == 1) then
    return source
  end
  notify.warn('where ' .. keymap.key .. ' was set is not known')
end

---@param row keymap-card.Row
---@param context keymap-card.Context
function M.jump(row, context)
  local source = source_of(row)
  if not source then
    return
  end
  if context.close then
    context.close()
  end
  origins.enter_file_window(context.origin)
  vim.cmd("normal! m'")
  local buffer = vim.fn.bufadd(source.file)
  vim.bo[buffer].buflisted = true
  vim.cmd('hide buffer ' .. buffer)
  vim.fn.setcursorcharpos(source.line, source.column)
  vim.cmd('normal! zv')
end

--- Types the row's key in the mode that the user came from, or else in Normal mode.
---@param row keymap-card.Row
---@param context keymap-card.Context
function M.run(row, context)
  choose(row, 'Run which key?', function(member)
    local mode = vim.tbl_contains(member.modes, context.origin.mode) and context.origin.mode or 'n'
    if not vim.tbl_contains(member.modes, mode) then
      return notify.warn(('%s is for %s mode'):format(member.key, details.mode_names({ member.modes[1] })))
    end
    if context.close then
      context.close()
    end
    if not origins.type(context.origin, mode, member.lhs) then
      notify.warn('the window that you came from is closed')
    end
  end)
end

--- Edits the buffers and leaves them unsaved, as a rename does.
---@param edit table a WorkspaceEdit
local function apply(edit)
  vim.lsp.util.apply_workspace_edit(edit, 'utf-16')
  -- Files that were loaded for this have been in no window, so the server has yet to see them.
  require('keymap-card.buffers').attach_all(server.id())
  local count = edit.documentChanges and #edit.documentChanges or vim.tbl_count(edit.changes or {})
  notify.info(('changed %d %s; :wall saves'):format(count, count == 1 and 'file' or 'files'))
end

---@param row keymap-card.Row
---@param context keymap-card.Context
function M.rebind(row, context)
  choose(row, 'Rebind which key?', function(member)
    local source = source_of(member)
    if not source then
      return
    end
    vim.ui.input({ prompt = 'New key: ', default = member.key }, function(key)
      -- The built-in prompt would stay on the command line.
      vim.cmd("echo '' | redraw")
      if not key or key == '' or key == member.key then
        return
      end
      local arguments = { from = member.key, key = key, source = context.source, uri = vim.uri_from_fname(source.file) }
      arguments.line, arguments.character = source.line - 1, source.column - 1
      server.command('rebind', arguments, function(result)
        apply(result.edit)
      end, function(message)
        details.show('Not rebound', { { 'Why', message } })
      end)
    end)
  end)
end

return M

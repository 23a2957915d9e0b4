--- :checkhealth keymap-card
local M = {}

local report = require('keymap-card.compat').health()
local SERVER_TIMEOUT_MS = 15000

---@param command string[]
---@return string? first_line
local function output_of(command)
  local lines = vim.fn.executable(command[1]) == 1 and vim.fn.systemlist(command) or {}
  return vim.v.shell_error == 0 and lines[1] or nil
end

--- A Java that is not on PATH is fine if the command brings its own.
---@param status? table
local function check_java(status)
  local program = vim.env.JAVA_HOME and vim.env.JAVA_HOME .. '/bin/java' or 'java'
  local java = status and status.java or output_of({ program, '--version' })
  if java then
    report.ok('Java: ' .. java)
  else
    report.error('Java: not found', { 'Install Java 17 or later, or set JAVA_HOME.' })
  end
end

---@param status table
local function check_server(status)
  report.ok('Server: keymap-card ' .. status.version)
  if status.linkError == '' then
    report.ok(('RPC link: Neovim %s at %s'):format(status.neovim, vim.v.servername))
  else
    report.error('RPC link: ' .. status.linkError)
  end
  if status.sourceError then
    report.error('Source: ' .. status.sourceError)
  elseif status.source then
    report.ok(('Source: %s (%d keymaps)'):format(vim.fn.fnamemodify(status.source, ':~'), status.keymaps))
  else
    report.warn('Source: none found, so the card shows the live keymaps', { 'Set vim.g.keymap_card.source.' })
  end
  if status.typst then
    report.ok('Typst: ' .. (output_of({ status.typst, '--version' }) or status.typst))
  else
    report.warn('Typst: not found', { 'It is only needed to export PDF, PNG and SVG.' })
  end
end

function M.check()
  local server = require('keymap-card.server')
  report.start('keymap-card')
  -- The report's buffer is the current one by now.
  local previous = vim.fn.bufnr('#')
  local status, failure
  server.command('refresh', { uri = previous > 0 and vim.uri_from_bufnr(previous) or nil }, function(result)
    status = result
  end, function(message)
    failure = message
  end)
  vim.wait(SERVER_TIMEOUT_MS, function()
    return (status or failure) ~= nil
  end)
  check_java(status)
  if status then
    check_server(status)
  else
    report.error('Server: ' .. (failure or 'no answer yet; its first build may still be running'))
  end
  report.info('Log: ' .. server.log_path())
end

return M

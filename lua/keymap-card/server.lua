--- The one language server of this editor.
local compat = require('keymap-card.compat')
local notify = require('keymap-card.notify')

local M = {}

local BUILD_CHECK_MS = 700

---@class keymap-card.Run one life of the server
---@field id? integer
---@field client? table set once it is initialized
---@field waiting fun(client: table)[] what is to be done then
---@field unanswered table<fun(message: string), true> what is to be told if it dies
---@field log_offset integer

---@type keymap-card.Run?
local run

--- After a failure only a command starts the server again, so that no buffer repeats the message.
local failed = false

--- Called when the card may have changed.
---@type fun()?
M.on_change = nil

---@return string
function M.log_path()
  return compat.log_folder() .. '/keymap-card.log'
end

--- The last line that this run has written to the log.
---@param this keymap-card.Run
---@return string
local function last_words(this)
  local log = io.open(M.log_path())
  if not log then
    return ''
  end
  log:seek('set', this.log_offset)
  local text = log:read('*a') or ''
  log:close()
  return (text:match('([^\n]+)\n*$') or ''):gsub('^keymap%-card: ', '')
end

---@param this keymap-card.Run
local function ended(this)
  run = run ~= this and run or nil
  local said = last_words(this)
  local was_stopped = this.client and said == ''
  if vim.v.exiting ~= vim.NIL or (was_stopped and not next(this.unanswered)) then
    return
  end
  failed = true
  local message = (this.client and 'the server stopped' or 'the server did not start')
    .. (said == '' and '' or ': ' .. said)
  local report = next(this.unanswered) or notify.error
  report(message)
end

-- The shell keeps standard error for us and hides the exit status, which Neovim would report too.
local WRAPPER = [[
log=$1; shift
before=$(wc -c <"$log")
{ "$@" 2>>"$log"; } 2>/dev/null
status=$?
[ "$status" -eq 0 ] || [ "$status" -eq 2 -a "$(wc -c <"$log")" -ne "$before" ] || echo "exit status $status" >>"$log"
]]

---@param options keymap-card.Options
local function start(options)
  vim.fn.mkdir(compat.log_folder(), 'p')
  vim.fn.writefile({}, M.log_path(), 'a')
  ---@type keymap-card.Run
  local this = { waiting = {}, unanswered = {}, log_offset = vim.fn.getfsize(M.log_path()) }
  run, failed = this, false
  local command = vim.list_extend({ 'sh', '-c', WRAPPER, 'keymap-card', M.log_path() }, options.cmd)
  table.insert(command, 'lsp')
  for name, folder in pairs(options.override_inputs or {}) do
    vim.list_extend(command, { '--override-input', name, vim.fn.fnamemodify(folder, ':p') })
  end
  local capabilities = vim.lsp.protocol.make_client_capabilities()
  capabilities.experimental = { keymapCardInput = true }
  this.id = compat.start_client({
    name = 'keymap-card',
    cmd = command,
    root_dir = vim.fn.getcwd(),
    capabilities = capabilities,
    flags = { debounce_text_changes = 0 },
    init_options = {
      nvim = vim.v.servername ~= '' and vim.v.servername or vim.fn.serverstart(),
      source = options.source,
      built = options.built,
      notifyChanges = true,
    },
    handlers = {
      ['keymapCard/changed'] = function()
        return M.on_change and M.on_change()
      end,
      ['keymap-card/input'] = function(_, question)
        local default = type(question.default) == 'string' and question.default or nil
        return compat.input({ prompt = question.prompt:gsub('[:%s]*$', '') .. ': ', default = default })
      end,
    },
    commands = {
      ['keymap-card.preview'] = function(preview)
        require('keymap-card.card').open({ focus = preview.arguments[1] })
      end,
    },
    on_init = function(client)
      -- Buffers are opened on the server after this returns, and commands must see them.
      vim.schedule(function()
        this.client = client
        for _, action in ipairs(this.waiting) do
          action(client)
        end
      end)
    end,
    on_exit = vim.schedule_wrap(function()
      ended(this)
    end),
  })
  require('keymap-card.buffers').attach_all(this.id)
  vim.defer_fn(function()
    if run == this and not this.client and last_words(this):match('^building') then
      this.log_offset = vim.fn.getfsize(M.log_path())
      notify.info('building the server; this happens once for each update')
    end
  end, BUILD_CHECK_MS)
end

--- The client's id while the server runs.
---@return integer?
function M.id()
  return run and run.id
end

--- Starts the server for a buffer's sake.
function M.start_unasked()
  local options, fault = require('keymap-card.config').get()
  if run or failed then
    return
  elseif not options then
    failed = true
    notify.error(fault --[[@as string]])
  elseif options.attach then
    start(options)
  end
end

--- Where the user is, which tells the server the config and the buffer that a command is about.
---@return table
function M.here()
  local buffer = vim.b.keymap_card_origin or vim.api.nvim_get_current_buf()
  buffer = vim.api.nvim_buf_is_valid(buffer) and buffer or vim.api.nvim_get_current_buf()
  return { buffer = buffer, uri = vim.uri_from_bufnr(buffer), directory = vim.fn.getcwd() }
end

--- Runs one of the server's commands, starting the server if need be.
---@param name string
---@param arguments table
---@param on_result fun(result: table)
---@param on_failure? fun(message: string) by default, the message is shown
function M.command(name, arguments, on_result, on_failure)
  ---@param message string
  local function fail(message)
    (on_failure or notify.error)(message)
  end
  local options, fault = require('keymap-card.config').get()
  if not options then
    return fail(fault --[[@as string]])
  end
  if not run then
    start(options)
  end
  local this = run --[[@as keymap-card.Run]]
  local defaults = { source = options.source, keys = options.keys, typst = options.typst }
  arguments = vim.tbl_extend('keep', arguments, M.here(), defaults)

  ---@param client table
  local function send(client)
    -- The buffer may have been wiped since, as a plugin manager's is when it has installed us.
    if not vim.api.nvim_buf_is_valid(arguments.buffer) then
      arguments.buffer = vim.fn.winbufnr(1)
    end
    local params = { command = 'keymap-card.' .. name, arguments = { arguments } }
    compat.request(client, 'workspace/executeCommand', params, function(failure, result)
      this.unanswered[fail] = nil
      if failure then
        fail(failure.message)
      else
        on_result(result)
      end
    end)
  end
  this.unanswered[fail] = true
  if this.client then
    send(this.client)
  else
    table.insert(this.waiting, send)
  end
end

return M

-- Runs before the config, in a Neovim that keymap-card started, to watch how start-up goes.
local M = {}
package.loaded['keymap-card.startup'] = M
vim.env.KEYMAP_CARD_STARTUP = nil

local uv = vim.uv or vim.loop

-- A wrapper puts the file before --headless, and Neovim then opens standard input in its place.
vim.api.nvim_create_autocmd('VimEnter', {
  nested = true,
  callback = function()
    if vim.fn.argc() > 0 and vim.fn.bufname() == '' and vim.fn.bufloaded(vim.fn.argv(0)) == 0 then
      vim.cmd('rewind!')
    end
  end,
})

--- The events that have fired in each buffer, of those that we may bring about.
---@type table<integer, table<string, true>>
M.fired = {}
local WATCHED = 'BufAdd BufNew BufReadPre BufReadPost InsertEnter InsertLeave ModeChanged TermOpen UIEnter VimEnter'
vim.api.nvim_create_autocmd(vim.split(WATCHED, ' '), {
  callback = function(event)
    M.fired[event.buf] = M.fired[event.buf] or {}
    M.fired[event.buf][event.event] = true
  end,
})

-- vim.defer_fn and plugins make their timers here. Walking the event loop instead can crash luv, and so can a
-- method of a timer that has been finalised: this table must keep each one alive until it lets go of it.
---@type table<userdata, true>
local timers = {}
local new_timer = uv.new_timer
uv.new_timer = function()
  local timer, reason, code = new_timer()
  if timer then
    timers[timer] = true
    return timer
  end
  return timer, reason, code
end

---@param within integer milliseconds
---@return boolean
local function timer_is_due(within)
  for timer in pairs(timers) do
    if timer:is_closing() then
      timers[timer] = nil
    elseif timer:is_active() and timer:get_repeat() == 0 and timer:get_due_in() <= within then
      return true
    end
  end
  for _, timer in ipairs(vim.fn.timer_info()) do
    if timer['repeat'] == 1 and timer.paused == 0 and timer.time <= (within > 0 and 1000 or 0) then
      return true
    end
  end
  return false
end

-- Scheduled work may schedule more, so it counts as done when a chain of our own has run behind it.
local CHAIN_LENGTH = 32
local links_left = nil ---@type integer?

local function run_chain()
  links_left = links_left - 1
  if links_left > 0 then
    vim.schedule(run_chain)
  end
end

--- Whether scheduled work has run, and no timer is about to start more. After a yes, it starts afresh.
---@param within integer milliseconds
---@return boolean
function M.settled(within)
  if links_left and links_left > 0 then
    return false
  end
  local drained, due = links_left == 0, timer_is_due(within)
  links_left = nil
  if not drained and not due then
    links_left = CHAIN_LENGTH
    run_chain()
  end
  return drained and not due
end

local answered = true

--- Types a command, which Neovim runs only when no handler is in the middle of its work.
function M.knock()
  answered = false
  -- One key that nobody has: were it several, a getchar() would take the first and the rest be typed.
  local key, modes = '<T-C-S-F37>', { '', '!', 't' }
  local action = "<Cmd>lua package.loaded['keymap-card.startup'].answer()<CR>"
  function M.answer()
    answered = true
    for _, mode in ipairs(modes) do
      pcall(vim.api.nvim_del_keymap, mode, key)
    end
  end
  for _, mode in ipairs(modes) do
    vim.api.nvim_set_keymap(mode, key, action, { noremap = true })
  end
  vim.api.nvim_input(key)
end

---@return boolean
function M.has_answered()
  return answered
end

--- What has been shown, and the last error. `:silent!` sets that too, but leaves no message.
---@return { history: string, last_error: string }
function M.messages()
  return { history = vim.fn.execute('messages'), last_error = vim.v.errmsg }
end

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

-- vim.defer_fn and plugins make their timers here. Walking the event loop instead can crash luv.
---@type table<userdata, true>
local timers = setmetatable({}, { __mode = 'k' })
local new_timer = uv.new_timer
uv.new_timer = function()
  local timer = new_timer()
  timers[timer] = true
  return timer
end

---@param within integer milliseconds
---@return boolean
local function timer_is_due(within)
  for timer in pairs(timers) do
    local once = not timer:is_closing() and timer:is_active() and timer:get_repeat() == 0
    if once and timer:get_due_in() <= within then
      return true
    end
  end
  for _, timer in ipairs(vim.fn.timer_info()) do
    if timer['repeat'] == 1 and timer.paused == 0 and timer.time <= 1000 then
      return true
    end
  end
  return false
end

-- Scheduled work may schedule more, so it counts as done when a chain of our own has run behind it.
local CHAIN_LENGTH = 32
local links_run = nil ---@type integer?

local function run_chain()
  links_run = links_run + 1
  if links_run < CHAIN_LENGTH then
    vim.schedule(run_chain)
  end
end

--- Whether scheduled work has run, and no timer is about to start more.
---@param within integer milliseconds
---@return boolean
function M.settled(within)
  if links_run and links_run < CHAIN_LENGTH then
    return false
  elseif timer_is_due(within) then
    links_run = nil
    return false
  elseif links_run then
    return true
  end
  links_run = 0
  run_chain()
  return false
end

-- One key that nobody has: were it several, a getchar() would take the first and the rest be typed.
local PROBE_KEY = '<T-C-S-F37>'
local PROBE_ACTION = "<Cmd>lua package.loaded['keymap-card.startup'].probed()<CR>"
local PROBE_MODES = { '', '!', 't' }
local probing = false

--- Types a key, which Neovim runs only when no handler is in the middle of its work.
function M.probe()
  probing = true
  for _, mode in ipairs(PROBE_MODES) do
    vim.api.nvim_set_keymap(mode, PROBE_KEY, PROBE_ACTION, { noremap = true })
  end
  vim.api.nvim_input(PROBE_KEY)
end

function M.probed()
  probing = false
  for _, mode in ipairs(PROBE_MODES) do
    vim.api.nvim_del_keymap(mode, PROBE_KEY)
  end
end

---@return boolean
function M.probing()
  return probing
end

--- The first error that was shown. `:silent!` sets v:errmsg too, but leaves no message.
---@return string?
function M.first_error()
  local lines = vim.split(vim.fn.execute('messages'), '\n', { plain = true })
  local last_error = vim.v.errmsg:match('[^\n]+')
  for index, line in ipairs(lines) do
    local heading = line:match('^Error detected while processing ') or line:match('^Error in .*:$')
    if heading or line:match('^E%d+: ') or line:match('^Error executing ') or line == last_error then
      return table.concat(lines, '\n', index, math.min(#lines, index + 3))
    end
  end
end

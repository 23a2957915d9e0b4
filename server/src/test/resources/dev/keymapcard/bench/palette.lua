-- Times the card's window inside Neovim, from the command or the key to the drawn rows.
local OPENINGS = 21
local FILTERS = { 'run task 512', '<leader>abc', 'plgn12', 'delete line' }

local clock = (vim.uv or vim.loop).hrtime
local task

local function pause(milliseconds)
  vim.defer_fn(task, milliseconds)
  coroutine.yield()
end

--- Waits for the current buffer's next lines, and for the highlights and the redraw that follow.
local function await_rows()
  vim.api.nvim_buf_attach(0, false, {
    on_lines = function()
      vim.schedule(task)
      return true
    end,
  })
  coroutine.yield()
end

local function report(what, times)
  table.sort(times)
  local median, worst = times[math.floor(#times / 2) + 1], times[math.floor(#times * 0.95) + 1]
  io.stdout:write(('%s, median and 95th percentile\t%.0f ms, %.0f ms\n'):format(what, median, worst))
end

local function has_rows()
  return vim.fn.search('Run task 999', 'nw') > 0
end

--- The time until the window has rows, and until they are known to be current.
local function open()
  local start = clock()
  vim.cmd('KeymapCard')
  local shown = has_rows() and clock()
  await_rows()
  local current = clock()
  assert(has_rows(), 'the card lacks its rows')
  return ((shown or current) - start) / 1e6, (current - start) / 1e6
end

local function time_openings(what, prepare)
  local shown, current = {}, {}
  for run = 1, OPENINGS do
    prepare(run)
    pause(200)
    shown[run], current[run] = open()
    vim.cmd('close')
  end
  report(what .. ': rows shown', shown)
  report(what .. ': rows current', current)
end

local function time_filters()
  local times = {}
  for _, filter in ipairs(FILTERS) do
    open()
    vim.api.nvim_input('/')
    pause(300)
    for key in filter:gmatch('.') do
      local start = clock()
      vim.api.nvim_input(key == '<' and '<lt>' or key)
      await_rows()
      times[#times + 1] = (clock() - start) / 1e6
    end
    vim.api.nvim_input('<Esc>')
    pause(300)
    vim.cmd('close')
  end
  report('one key of a filter', times)
end

local function measure()
  vim.o.columns, vim.o.lines = 160, 50
  io.stdout:write(('server start to first card\t%.0f ms\n'):format(open()))
  vim.cmd('close')
  time_openings('opening the window', function() end)
  time_openings('opening it from a buffer with other keys', function(run)
    vim.cmd('enew')
    vim.keymap.set('n', 'Q' .. run, '<Cmd>quit<CR>', { buffer = true, desc = 'Quit' })
  end)
  time_filters()
end

task = coroutine.wrap(function()
  local finished, fault = pcall(measure)
  io.stderr:write(finished and '' or fault)
  vim.cmd(finished and 'qall!' or 'cquit')
end)
vim.schedule(task)

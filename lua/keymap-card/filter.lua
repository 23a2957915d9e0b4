--- The two ways to give the card a filter: typing it, and pressing the keys themselves.
local actions = require('keymap-card.actions')
local compat = require('keymap-card.compat')

local M = {}

---@type table<string, integer>
local STEPS = { ['<C-n>'] = 1, ['<Down>'] = 1, ['<C-p>'] = -1, ['<Up>'] = -1 }

--- Shows another footer, and keeps the window's size, while `read` waits for the user.
---@param card keymap-card.Card
---@param hint string
---@param read fun(): string the filter to keep
local function prompt(card, hint, read)
  local before = card.filter
  card.prompt = hint
  card:update()
  local finished, filter = pcall(read)
  card.filter, card.prompt = finished and filter or before, nil
  card:update()
end

---@param card keymap-card.Card
function M.type(card)
  local options = { buffer = card.window.buffer, nowait = true }
  for key, step in pairs(STEPS) do
    vim.keymap.set('c', key, function()
      card:when_current(function()
        card:move(step, 0)
        vim.cmd('redraw')
      end)
    end, options)
  end
  local runs = false
  vim.keymap.set('c', '<C-x>', function()
    runs = true
    vim.api.nvim_feedkeys('\r', 'ni', false)
  end, options)
  local watcher = vim.api.nvim_create_autocmd('CmdlineChanged', {
    pattern = '@',
    callback = function()
      card.filter = vim.fn.getcmdline()
      card:update()
    end,
  })
  prompt(card, '<C-n> <C-p> select · <C-x> run · <CR> done', function()
    return vim.fn.input({ prompt = 'Filter: ', default = card.filter, cancelreturn = card.filter })
  end)
  vim.api.nvim_del_autocmd(watcher)
  for _, key in ipairs(vim.list_extend({ '<C-x>' }, vim.tbl_keys(STEPS))) do
    pcall(vim.keymap.del, 'c', key, { buffer = options.buffer })
  end
  vim.api.nvim_echo({ { '' } }, false, {})
  if runs then
    card:act(actions.run)
  end
end

--- The first key is always taken as it is, so that <CR> and <Esc> can be looked up too.
---@param card keymap-card.Card
function M.press(card)
  prompt(card, 'press the keys to look up, then <CR>', function()
    local before, pressed = card.filter, ''
    while true do
      local key = compat.key_name(vim.fn.getcharstr())
      if pressed ~= '' and (key == '<CR>' or key == '<Esc>') then
        return key == '<CR>' and pressed or before
      end
      pressed = pressed .. key
      card.filter = pressed
      card:update()
    end
  end)
end

return M

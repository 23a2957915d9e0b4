--- All that differs between Neovim 0.7 and the newest.
local M = {}

---@param version string
---@return boolean
local function has(version)
  return vim.fn.has('nvim-' .. version) == 1
end

M.uv = vim.uv or vim.loop

--- Whether a window's border can carry a title and a footer.
M.has_border_text = has('0.10')

---@return string
function M.log_folder()
  return vim.fn.stdpath(has('0.8') and 'log' or 'cache') --[[@as string]]
end

local KEY_NAMES = 'Space lt CR Esc Tab S-Tab BS Del Insert Home End PageUp PageDown Up Down Left Right '
  .. 'S-Up S-Down S-Left S-Right C-Left C-Right C-Home C-End F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12'

--- The notation of a key that `getcharstr()` returned.
---@param key string
---@return string
function M.key_name(key)
  if has('0.8') then
    return vim.fn.keytrans(key)
  end
  for name in KEY_NAMES:gmatch('%S+') do
    if vim.api.nvim_replace_termcodes('<' .. name .. '>', true, true, true) == key then
      return '<' .. name .. '>'
    end
  end
  local mask, plain = key:match('^\128\252(.)(.+)')
  if mask then
    local modifiers = ''
    for flag, modifier in pairs({ [2] = 'S-', [4] = 'C-', [8] = 'M-' }) do
      modifiers = modifiers .. (mask:byte() % (flag * 2) >= flag and modifier or '')
    end
    return '<' .. modifiers .. M.key_name(plain):gsub('^<(.+)>$', '%1') .. '>'
  end
  return key:find('^[\1-\31]$') and ('<C-%c>'):format(key:byte() + 64) or key
end

--- Asks for text within the handler of a server's request. Where that is no coroutine, as in Neovim 0.7,
--- it cannot wait for `vim.ui.input()`, and uses the built-in prompt.
---@param options { prompt: string, default?: string }
---@return string|userdata text `vim.NIL` if the user cancels
function M.input(options)
  local thread, is_main = coroutine.running()
  if not thread or is_main then
    local finished, text = pcall(vim.fn.input, vim.tbl_extend('keep', options, { cancelreturn = vim.NIL }))
    return finished and text or vim.NIL
  end
  vim.schedule(function()
    vim.ui.input(options, function(text)
      coroutine.resume(thread, text)
    end)
  end)
  return coroutine.yield() or vim.NIL
end

--- Starts a language server without attaching it to the current buffer.
---@param config table
---@return integer? id
function M.start_client(config)
  if has('0.11') then
    return vim.lsp.start(config, {
      attach = false,
      reuse_client = function()
        return false
      end,
    })
  end
  config.handlers = vim.tbl_extend('keep', config.handlers, require('keymap-card.sharing').handlers)
  return (vim.lsp.start_client(config))
end

---@param buffer integer
---@return integer
function M.count_clients(buffer)
  return vim.tbl_count(has('0.10') and vim.lsp.get_clients({ bufnr = buffer }) or vim.lsp.buf_get_clients(buffer))
end

---@param client table
---@param method string
---@param params table
---@param handler fun(failure: table?, result: any)
function M.request(client, method, params, handler)
  if has('0.11') then
    client:request(method, params, handler)
  else
    client.request(method, params, handler)
  end
end

---@return { start: fun(name: string), ok: fun(text: string), info: fun(text: string), warn: function, error: function }
function M.health()
  local health = vim.health or require('health')
  local functions = {}
  for _, name in ipairs({ 'start', 'ok', 'info', 'warn', 'error' }) do
    functions[name] = health[name] or health['report_' .. name]
  end
  return functions
end

return M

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

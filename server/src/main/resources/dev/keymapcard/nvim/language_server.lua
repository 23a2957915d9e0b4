-- A language server inside Neovim that offers everything and knows nothing, so that LspAttach fires for real.
local M = {}

local FEATURES = [[callHierarchy declaration definition documentFormatting documentHighlight documentRangeFormatting
  documentSymbol codeAction hover implementation inlayHint references rename typeDefinition typeHierarchy
  workspaceSymbol]]

---@return table
local function capabilities()
  local all = { codeLensProvider = vim.empty_dict() }
  all.completionProvider = { triggerCharacters = {} }
  all.signatureHelpProvider = { triggerCharacters = {} }
  for feature in FEATURES:gmatch('%a+') do
    all[feature .. 'Provider'] = true
  end
  return all
end

--- What vim.lsp takes in place of a process.
---@return table
local function connection()
  local requests = 0
  return {
    request = function(method, _, callback)
      requests = requests + 1
      -- Any other answer would only set plugins to work.
      if method == 'initialize' then
        vim.schedule(function()
          callback(nil, { capabilities = capabilities() })
        end)
      end
      return true, requests
    end,
    notify = function()
      return true
    end,
    is_closing = function()
      return false
    end,
    terminate = function() end,
  }
end

--- Whether this Neovim can have such a server. From now on it stands in for each that the config starts.
---@return boolean
function M.install()
  local loaded, lsp = pcall(require, 'vim.lsp')
  if not loaded or type(lsp) ~= 'table' or not lsp.start then
    return false
  end
  require('vim.lsp.rpc').start = connection
  return true
end

--- Attaches a client to the current buffer.
---@param root string
function M.attach(root)
  local shared = vim.fn.has('nvim-0.11') == 1 and vim.lsp.config['*'] or {}
  vim.lsp.start({
    name = 'keymap-card-probe',
    cmd = connection,
    root_dir = root,
    settings = {},
    -- nvf hands this global to each of its servers.
    on_attach = shared.on_attach or rawget(_G, 'default_on_attach'),
  })
end

return M

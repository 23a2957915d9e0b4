--- Before Neovim 0.11 each server's answer replaces the last. These handlers keep lua_ls's in view.
local M = {}

--- Whether a request was made in a script to which another server is attached.
---@param context table
---@return boolean
local function is_shared(context)
  return vim.api.nvim_buf_is_valid(context.bufnr)
    and not vim.api.nvim_buf_get_name(context.bufnr):match('%.nix$')
    and require('keymap-card.compat').count_clients(context.bufnr) > 1
end

--- Asks again, so that one window with all the answers comes last.
---@param context table
local function hover_together(context)
  vim.lsp.buf_request_all(context.bufnr, context.method, context.params, function(answers)
    local lines = {}
    for _, answer in pairs(answers) do
      if answer.result and answer.result.contents then
        vim.list_extend(lines, #lines > 0 and { '---' } or {})
        vim.list_extend(lines, vim.lsp.util.convert_input_to_markdown_lines(answer.result.contents))
      end
    end
    if #lines > 0 and vim.api.nvim_get_current_buf() == context.bufnr then
      vim.lsp.util.open_floating_preview(lines, 'markdown', { focus_id = context.method, focus = false })
    end
  end)
end

M.handlers = {
  ['textDocument/hover'] = function(failure, result, context, config)
    if not is_shared(context) then
      return vim.lsp.handlers[context.method](failure, result, context, config)
    elseif result then
      hover_together(context)
    end
  end,
  ['textDocument/documentSymbol'] = function(failure, result, context, config)
    if not is_shared(context) then
      return vim.lsp.handlers[context.method](failure, result, context, config)
    end
  end,
}

return M

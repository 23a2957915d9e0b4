--- The user's options, checked.
local M = {}

---@class keymap-card.Options
---@field source? string a Nix module, a directory or a JSON file; by default the config nearby
---@field built? string the JSON of this Neovim's build, shown when no config is at hand
---@field keys? 'spoken'|'vim' how the card prints keys
---@field border? string|table the window's border, as for `nvim_open_win()`
---@field attach? boolean whether opening a Nix file with keymaps starts the server
---@field typst? string the Typst program, for PDF, PNG and SVG
---@field override_inputs? table<string, string> folders to read flake inputs from, by their names
---@field cmd? string[] the command that runs keymap-card

---@param kind string
---@return fun(value: any): boolean
local function is(kind)
  return function(value)
    return type(value) == kind
  end
end

---@type table<string, { [1]: string, [2]: fun(value: any): boolean }>
local RULES = {
  source = { 'a path', is('string') },
  built = { 'a path', is('string') },
  typst = { 'the name or path of a program', is('string') },
  attach = { 'true or false', is('boolean') },
  keys = {
    '"spoken" or "vim"',
    function(value)
      return value == 'spoken' or value == 'vim'
    end,
  },
  border = {
    'a border of nvim_open_win(), such as "rounded"',
    function(value)
      local names = { 'none', 'single', 'double', 'rounded', 'solid', 'shadow', 'bold' }
      return type(value) == 'table' or vim.tbl_contains(names, value)
    end,
  },
  override_inputs = {
    'a table of folders by input name, such as { nvf = "~/src/nvf" }',
    function(value)
      for name, folder in pairs(type(value) == 'table' and value or {}) do
        if type(name) ~= 'string' or type(folder) ~= 'string' then
          return false
        end
      end
      return type(value) == 'table'
    end,
  },
  cmd = {
    'a list of strings, such as { "keymap-card" }',
    function(value)
      return type(value) == 'table' and #value > 0 and #vim.tbl_filter(is('string'), value) == #value
    end,
  },
}

---@type any
local from_setup = {}

---@param options any
---@param origin string
---@return string?
local function fault_in(options, origin)
  if type(options) ~= 'table' then
    return ('%s must be a table, not a %s'):format(origin, type(options))
  end
  for name, value in pairs(options) do
    local rule = RULES[name]
    if not rule then
      local names = vim.tbl_keys(RULES)
      table.sort(names)
      return ('%s has no option "%s"; there are %s'):format(origin, name, table.concat(names, ', '))
    elseif not rule[2](value) then
      return ('%s: %s must be %s, not %s'):format(origin, name, rule[1], vim.inspect(value, { newline = ' ' }))
    end
  end
end

--- The options in force, or nil and what is wrong with them.
---@return keymap-card.Options?, string?
function M.get()
  local from_variable = vim.g.keymap_card or {}
  local fault = fault_in(from_variable, 'vim.g.keymap_card') or fault_in(from_setup, 'setup()')
  if fault then
    return nil, fault
  end
  local defaults = { border = 'rounded', attach = true, cmd = { require('keymap-card.launcher') } }
  local options = vim.tbl_extend('force', defaults, from_variable, from_setup)
  options.source = options.source and vim.fn.fnamemodify(options.source, ':p')
  options.built = options.built and vim.fn.fnamemodify(options.built, ':p')
  return options
end

---@param options? keymap-card.Options
function M.set(options)
  from_setup = options or {}
  local _, fault = M.get()
  if fault then
    require('keymap-card.notify').error(fault)
  end
end

return M

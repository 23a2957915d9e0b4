-- Returns what nvim_get_keymap leaves out. It runs in users' editors, so it only reads.
---@type string[], string[], integer
local modes, key_names, buffer = ...

--- A leader's value in key notation, since it may hold the bytes of a special key.
---@param value any
---@return string
local function notation(value)
  value = (type(value) == 'string' or type(value) == 'number') and tostring(value) or ''
  if vim.fn.exists('*keytrans') == 1 then
    return vim.fn.keytrans(value)
  end
  for _, name in ipairs(value:byte() == 0x80 and key_names or {}) do
    if not name:find('Leader') and vim.api.nvim_replace_termcodes('<' .. name .. '>', true, true, true) == value then
      return '<' .. name .. '>'
    end
  end
  return (value:gsub('<', '<lt>'))
end

---@return table<string, string> paths by script id
local function scripts()
  local paths = vim.empty_dict()
  if vim.fn.exists('*getscriptinfo') == 1 then
    for _, script in ipairs(vim.fn.getscriptinfo()) do
      paths[tostring(script.sid)] = script.name
    end
  else
    for id, path in vim.fn.execute('scriptnames'):gmatch('(%d+): ([^\n]+)') do
      paths[id] = vim.fn.fnamemodify(path, ':p')
    end
  end
  return paths
end

--- Where each Lua callback was defined, by "table lhs". Functions cannot cross the connection.
local callbacks = vim.empty_dict()

---@param name string
---@param maps table[]
local function note_callbacks(name, maps)
  for _, map in ipairs(maps) do
    if type(map.callback) == 'function' then
      local info = debug.getinfo(map.callback, 'S')
      -- Newer Neovims compile their defaults in, without a file name.
      local file = info.source:match('^=?%?$') and 'vim/_defaults.lua' or info.source:match('^@([^\n]*)')
      callbacks[name .. ' ' .. map.lhs] = { file or '', info.linedefined }
    end
  end
end

for _, mode in ipairs(modes) do
  note_callbacks('global ' .. mode, vim.api.nvim_get_keymap(mode))
  note_callbacks('buffer ' .. mode, vim.api.nvim_buf_get_keymap(buffer, mode))
end

--- Abbreviations, which nvim_get_keymap lists only from 0.10 on.
---@param mode 'i'|'c'
---@return table[]
local function abbreviations(mode)
  local maps = {}
  for lhs in vim.fn.execute(mode .. 'abbrev'):gmatch('\n[ic!]  (%S+)') do
    local ok, map = pcall(vim.fn.maparg, lhs, mode, true, true)
    if ok and map.lhs then
      table.insert(maps, map)
    end
  end
  return maps
end

-- A module that failed to load, as this one does with no writable home, leaves a marker there.
local lsp = type(package.loaded['vim.lsp']) == 'table' and package.loaded['vim.lsp'] or nil
local clients = lsp and (lsp.get_clients and lsp.get_clients({ bufnr = buffer }) or lsp.buf_get_clients(buffer))
local version = vim.fn.api_info().version
local lists_abbreviations = version.major > 0 or version.minor >= 10

return {
  version = { version.major, version.minor, version.patch },
  leader = notation(vim.g.mapleader),
  local_leader = notation(vim.g.maplocalleader),
  runtime = vim.env.VIMRUNTIME,
  directory = vim.fn.getcwd(),
  scripts = scripts(),
  callbacks = callbacks,
  buffer = vim.api.nvim_buf_get_name(buffer),
  filetype = vim.bo[buffer].filetype,
  lsp_attached = next(clients or {}) ~= nil,
  abbreviations = not lists_abbreviations and { ia = abbreviations('i'), ca = abbreviations('c') } or nil,
}

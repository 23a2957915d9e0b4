-- Reads keymaps, and what nvim_get_keymap leaves out. It runs in users' editors, so it only reads.
local functions = ... ---@type table

local M = {}

local MODES = { 'n', 'x', 's', 'o', 'i', 'c', 't', 'l', 'ia', 'ca' }
local TYPING_MODES = { i = true, s = true, c = true }
local MAX_DEPTH, MAX_REACHED = 5, 150
local MAX_FILE_BYTES = 4 * 1024 * 1024

local uv = vim.uv or vim.loop
local version = vim.fn.api_info().version
local runtimes = { vim.env.VIMRUNTIME, uv.fs_realpath(vim.env.VIMRUNTIME) or vim.env.VIMRUNTIME }
local has_keytrans = vim.fn.exists('*keytrans') == 1

--- A leader's value in key notation, since it may hold the bytes of a special key.
---@param value any
---@param key_names string[]
---@return string
local function notation(value, key_names)
  value = (type(value) == 'string' or type(value) == 'number') and tostring(value) or ''
  if has_keytrans then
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

--- The tables that a function can reach in a few steps. Raw access runs none of the editor's code.
---@param callback function
---@param is_leaf fun(value: table): boolean? whether a table has been dealt with, and leads nowhere
---@return table[]
local function reachable_tables(callback, is_leaf)
  local queue, depths, tables = { callback }, { [callback] = 0, [_G] = 0, [vim] = 0 }, {}
  local function add(value, depth)
    local kind = type(value)
    if (kind == 'table' or kind == 'function') and not depths[value] then
      depths[value] = depth
      if not (kind == 'table' and is_leaf(value)) and depth <= MAX_DEPTH and #queue < MAX_REACHED then
        queue[#queue + 1] = value
      end
    end
  end
  for _, value in ipairs(queue) do
    local depth = depths[value] + 1
    if type(value) == 'function' then
      for index = 1, debug.getinfo(value, 'u').nups do
        add(select(2, debug.getupvalue(value, index)), depth)
      end
    else
      tables[#tables + 1] = value
      add(debug.getmetatable(value), depth)
      for _, field in next, value do
        add(field, depth)
      end
    end
  end
  return tables
end

--- The earlier keymaps of a key that its function has kept, as plugins do to fall back on them.
---@param map table
---@return { rhs: string?, desc: string, callback: table? }[]
local function kept_keymaps(map)
  local kept, lhs = {}, map.lhs:lower()
  local function keep(rhs, desc)
    local raw = rhs and has_keytrans and not rhs:find('%z') and rhs:find('[\128%c]')
    kept[#kept + 1] = { rhs = raw and vim.fn.keytrans(rhs) or rhs, desc = type(desc) == 'string' and desc or '' }
  end
  for index = 1, TYPING_MODES[map.mode] and debug.getinfo(map.callback, 'u').nups or 0 do
    local _, value = debug.getupvalue(map.callback, index)
    if type(value) == 'string' and #value > 0 and #value < 2000 then
      keep(value)
    end
  end
  reachable_tables(map.callback, function(earlier)
    local keys, rhs, callback = rawget(earlier, 'lhs'), rawget(earlier, 'rhs'), rawget(earlier, 'callback')
    if type(keys) ~= 'string' then
      return false
    elseif keys:lower() == lhs or keys == map.lhsraw or keys == map.lhsrawalt then
      if type(callback) == 'function' and callback ~= map.callback then
        keep(nil, rawget(earlier, 'desc'))
        kept[#kept].callback = functions.of_keymap(callback)
      elseif type(rhs) == 'string' then
        keep(rhs, rawget(earlier, 'desc'))
      end
    end
    return true
  end)
  return kept
end

--- The plugin behind a lazy loader's stub. The loaders file their plugins under the id of the key.
---@param stub function
---@return string?
local function awaited_plugin(stub)
  local tables = reachable_tables(stub, function() end)
  for _, key in ipairs(tables) do
    local id = rawget(key, 'lhs') and rawget(key, 'id')
    for _, index in ipairs(type(id) == 'string' and tables or {}) do
      local name = type(rawget(index, id)) == 'table' and next(rawget(index, id))
      if type(name) == 'string' then
        return name
      end
    end
  end
end

--- The functions that have kept nothing, since probing reads the same ones again and again.
---@type table<function, table>
local kept_by = {}

--- A keymap without its function, which cannot cross the connection.
---@param mode string
---@param map table
---@return table
local function describe(mode, map)
  local plain = { mode = mode }
  for _, field in ipairs({ 'lhs', 'desc', 'silent', 'noremap', 'expr', 'nowait', 'buffer', 'sid', 'lnum' }) do
    plain[field] = map[field]
  end
  if type(map.callback) ~= 'function' then
    plain.rhs = map.callback == nil and map.rhs or nil
    return plain
  end
  local info = debug.getinfo(map.callback, 'S')
  -- Newer Neovims compile their defaults in, without a file name.
  plain.file = info.source:match('^=?%?$') and 'vim/_defaults.lua' or info.source:match('^@([^\n]*)')
  plain.line = info.linedefined
  plain.callback = functions.of_keymap(map.callback)
  if info.source:find('/handlers?/keys%.lua$') or info.source:find('/h/keys%.lua$') then
    plain.loads = awaited_plugin(map.callback)
  else
    plain.kept = kept_by[map.callback] or kept_keymaps(map)
    kept_by[map.callback] = #plain.kept == 0 and plain.kept or nil
  end
  return plain
end

--- Abbreviations of the current buffer and the editor, which nvim_get_keymap lists only from 0.10 on.
---@param mode 'i'|'c'
---@param buffer integer?
---@return table[]
local function abbreviations(mode, buffer)
  local maps = {}
  for lhs in vim.fn.execute(mode .. 'abbrev'):gmatch('\n[ic!]  (%S+)') do
    local ok, map = pcall(vim.fn.maparg, lhs, mode, true, true)
    if ok and map.lhs and (map.buffer ~= 0) == (buffer ~= nil) then
      table.insert(maps, map)
    end
  end
  return maps
end

--- The keymaps of a buffer, or the global ones.
---@param buffer integer?
---@return table[]
function M.keymaps(buffer)
  local all = {}
  for _, mode in ipairs(MODES) do
    local maps
    if #mode == 2 and version.major == 0 and version.minor < 10 then
      maps = abbreviations(mode:sub(1, 1), buffer)
    else
      maps = buffer and vim.api.nvim_buf_get_keymap(buffer, mode) or vim.api.nvim_get_keymap(mode)
    end
    for _, map in ipairs(maps) do
      all[#all + 1] = describe(mode, map)
    end
  end
  return all
end

---@param buffer integer
---@return table
function M.buffer(buffer)
  -- A module that failed to load, as this one does with no writable home, leaves a marker there.
  local lsp = type(package.loaded['vim.lsp']) == 'table' and package.loaded['vim.lsp'] or nil
  local clients = lsp and (lsp.get_clients and lsp.get_clients({ bufnr = buffer }) or lsp.buf_get_clients(buffer))
  local name, options = vim.api.nvim_buf_get_name(buffer), vim.bo[buffer]
  local events = { 'BufEnter', 'BufWinEnter' }
  events[#events + 1] = options.filetype ~= '' and 'FileType' or nil
  events[#events + 1] = next(clients or {}) and 'LspAttach' or nil
  return {
    name = name,
    filetype = options.filetype,
    special = options.buftype ~= '' or (name == '' and not (options.modifiable and options.buflisted)),
    events = events,
    keymaps = M.keymaps(buffer),
  }
end

--- The plugins on the runtime path, by their folders as named and as resolved.
---@return table<string, string>
local function plugin_folders()
  local names = vim.empty_dict()
  for _, folder in ipairs(vim.api.nvim_list_runtime_paths()) do
    folder = vim.fn.fnamemodify(folder, ':p'):gsub('/$', '')
    local packaged = folder:find('/pack/[^/]+/[a-z]+/[^/]+$') or folder:find('%-vimplugin%-[^/]+$')
    local is_config = folder == vim.fn.stdpath('config') or folder:find('config$') or folder:find('/after$')
    if packaged or (not is_config and (uv.fs_stat(folder .. '/doc') or uv.fs_stat(folder .. '/plugin'))) then
      names[folder] = folder:match('[^/]*$')
      names[uv.fs_realpath(folder) or folder] = names[folder]
    end
  end
  return names
end

--- The files that start this editor and are neither Neovim's nor a plugin's: what Nix has built.
---@param paths table<string, string>
---@param plugins table<string, string>
---@return table<string, string> texts by path
local function config_files(paths, plugins)
  local texts, count = vim.empty_dict(), 0
  local function is_foreign(path)
    for slash in path:gmatch('()/') do
      if plugins[path:sub(1, slash - 1)] then
        return true
      end
    end
    return vim.startswith(path, runtimes[1]) or vim.startswith(path, runtimes[2]) or path:find('/vim/[_%w/]+%.lua$')
  end
  local function add(path)
    local stat = count < 50 and not texts[path] and not is_foreign(path) and uv.fs_stat(path)
    local file = stat and stat.type == 'file' and stat.size < MAX_FILE_BYTES / (count + 1) and io.open(path, 'rb')
    if file then
      texts[path], count = file:read('*a') or '', count + 1
      file:close()
      -- A wrapper's own init.lua only leads to the config.
      for named in texts[path]:gmatch('[\'"%[ ](/[^%s\'"%]]+%.[lv][ui][am])%f[%W]') do
        add(named)
      end
    end
  end
  for id = 1, vim.tbl_count(paths) do
    add(paths[tostring(id)] or '')
  end
  return texts
end

--- The folders of the plugins that have yet to load: optional packages, and lazy.nvim's.
---@return string[]
local function waiting_plugins()
  local folders = vim.fn.globpath(vim.o.packpath, 'pack/*/opt/*', true, true)
  local lazy = package.loaded['lazy.core.config']
  local specs = type(lazy) == 'table' and rawget(lazy, 'plugins')
  for _, spec in next, type(specs) == 'table' and specs or {} do
    local folder = type(spec) == 'table' and rawget(spec, 'dir')
    folders[#folders + 1] = type(folder) == 'string' and folder or nil
  end
  return folders
end

--- The Ex commands that exist, and where those that do not yet may come from.
---@return table
local function commands()
  local can_list, handlers = pcall(vim.api.nvim_get_autocmds, { event = 'CmdUndefined' })
  local patterns = {}
  for _, handler in ipairs(can_list and handlers or {}) do
    patterns[#patterns + 1] = handler.pattern
  end
  return {
    names = vim.fn.getcompletion('', 'command'),
    on_demand = patterns,
    runtime_path = vim.api.nvim_list_runtime_paths(),
    waiting = waiting_plugins(),
  }
end

---@return boolean
function M.has_which_key_loaded()
  local config = package.loaded['which-key.config']
  return type(config) == 'table' and rawget(config, 'loaded') == true
end

--- The groups of which-key 3. A name that is a function is not called.
---@return { lhs: string, name: string }[]
local function which_key_groups()
  local config = package.loaded['which-key.config']
  local mappings = type(config) == 'table' and rawget(config, 'mappings')
  local groups = {}
  for _, mapping in ipairs(type(mappings) == 'table' and mappings or {}) do
    if type(mapping) == 'table' and mapping.group and type(mapping.lhs) == 'string' then
      groups[#groups + 1] = type(mapping.desc) == 'string' and { lhs = mapping.lhs, name = mapping.desc } or nil
    end
  end
  return groups
end

--- All but the keymaps.
---@param key_names string[]
---@return table
function M.editor(key_names)
  local paths, plugins = scripts(), plugin_folders()
  return {
    version = { version.major, version.minor, version.patch },
    leader = notation(vim.g.mapleader, key_names),
    local_leader = notation(vim.g.maplocalleader, key_names),
    runtimes = runtimes,
    directory = vim.fn.getcwd(),
    scripts = paths,
    plugins = plugins,
    config_files = config_files(paths, plugins),
    which_key = M.has_which_key_loaded(),
    groups = which_key_groups(),
    commands = commands(),
  }
end

return M

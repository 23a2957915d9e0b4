-- Keeps what probing sets off away from the user's folders, and from starting programs that would stay.
-- It is for a Neovim that keymap-card started and is about to end, so nothing is ever undone.
local uv = vim.uv or vim.loop

local IDLE_PROGRAM = { '/bin/sh', '-c', ':' }

---@param scratch string
local function divert_writes(scratch)
  --- The stand-in for a path outside the scratch folder.
  ---@param path any
  ---@return any
  local function diverted(path)
    if type(path) ~= 'string' or path:sub(1, #scratch) == scratch or path:sub(1, 5) == '/dev/' then
      return path
    end
    return scratch .. '/' .. path:gsub('/', '%%'):sub(-200)
  end

  ---@param owner table
  ---@param name string
  ---@param positions integer[] the arguments that are paths
  ---@param writes? fun(...): boolean?
  local function divert(owner, name, positions, writes)
    local original = owner[name]
    owner[name] = function(...)
      local arguments = { ... }
      for _, position in ipairs((not writes or writes(...)) and positions or {}) do
        arguments[position] = diverted(arguments[position])
      end
      return original(unpack(arguments, 1, select('#', ...)))
    end
  end

  local function opens_to_write(_, mode)
    return type(mode) == 'number' and mode % 4 ~= 0 or type(mode) == 'string' and mode:find('[wa+]') ~= nil
  end
  divert(io, 'open', { 1 }, opens_to_write)
  divert(uv, 'fs_open', { 1 }, opens_to_write)
  divert(vim.fn, 'writefile', { 2 })
  divert(uv, 'fs_copyfile', { 2 })
  divert(uv, 'fs_symlink', { 2 })
  for owner, names in pairs({
    [os] = { 'remove' },
    [uv] = { 'fs_mkdir', 'fs_unlink', 'fs_rmdir' },
    [vim.fn] = { 'mkdir', 'delete' },
  }) do
    for _, name in ipairs(names) do
      divert(owner, name, { 1 })
    end
  end
  for owner, name in pairs({ [os] = 'rename', [uv] = 'fs_rename', [vim.fn] = 'rename' }) do
    divert(owner, name, { 1, 2 })
  end
end

--- A program that is waited for still runs: it cannot stay, and what it prints may decide on keymaps.
local function start_no_jobs()
  local spawn, jobstart, system = uv.spawn, vim.fn.jobstart, vim.system
  local awaited = false
  uv.spawn = function(program, options, on_exit)
    if awaited then
      return spawn(program, options, on_exit)
    end
    return spawn(IDLE_PROGRAM[1], { args = { unpack(IDLE_PROGRAM, 2) }, stdio = options.stdio }, on_exit)
  end
  vim.fn.jobstart = function(_, ...)
    return jobstart(IDLE_PROGRAM, ...)
  end
  vim.system = system
    and function(command, options, on_exit)
      local job = system(command, type(options) == 'table' and options or nil)
      job.wait = function(_, timeout)
        awaited = true
        local started, real = pcall(system, command, options, on_exit)
        awaited = false
        return assert(started and real, real):wait(timeout)
      end
      return job
    end
end

---@param scratch string a folder that keymap-card removes
return function(scratch)
  vim.cmd('noautocmd set nowrite noundofile noswapfile updatecount=0 shadafile=NONE')
  vim.o.viewdir = scratch
  -- Vimscript's own functions cannot be replaced, but these are where it usually writes.
  vim.env.XDG_STATE_HOME, vim.env.XDG_CACHE_HOME = scratch, scratch
  -- Opening a Python or Ruby file would otherwise start interpreters to look for a provider.
  for _, language in ipairs({ 'python3', 'ruby', 'perl', 'node' }) do
    local loaded = ('loaded_%s_provider'):format(language)
    vim.g[loaded] = vim.g[loaded] or 0
  end
  divert_writes(scratch)
  start_no_jobs()
end

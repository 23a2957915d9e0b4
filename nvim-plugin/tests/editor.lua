--- A fresh Neovim in tmux, with the plugin and the real server, and its screen.
local Editor = {}
Editor.__index = Editor

local root = vim.fs.dirname(vim.fs.dirname(vim.fs.dirname(vim.fs.abspath(debug.getinfo(1, 'S').source:sub(2)))))
Editor.root = root
Editor.launcher = vim.env.KEYMAP_CARD_LAUNCHER or root .. '/bin/keymap-card'

function Editor.tool(name)
  local found = vim.system({ root .. '/scripts/tool', name }):wait()
  assert(found.code == 0, found.stderr)
  return vim.trim(found.stdout)
end

local tmux = Editor.tool('tmux')

--- A folder with a copy of the example config in it.
function Editor.new(nvim)
  local self = setmetatable({ nvim = nvim, home = vim.fn.tempname() }, Editor)
  self.folder = self.home .. '/my config'
  vim.fn.mkdir(self.folder, 'p')
  vim.uv.fs_copyfile(root .. '/examples/nvf/keymaps.nix', self.folder .. '/keymaps.nix')
  return self
end

function Editor:tmux(...)
  local command = { tmux, '-u', '-f', '/dev/null', '-S', self.home .. '/tmux', ... }
  return vim.system(command, { env = { LC_ALL = 'C.UTF-8' } }):wait().stdout
end

--- options: keymaps (a Lua file of the example), lua, file, env, width, height
function Editor:start(options)
  vim.fn.writefile({
    ('vim.opt.runtimepath:prepend(%q)'):format(root),
    ('dofile(%q)'):format(root .. '/examples/built/' .. (options.keymaps or 'init.lua')),
    "vim.o.shortmess, vim.o.laststatus = vim.o.shortmess .. 'I', 2",
    vim.env.KEYMAP_CARD_LAUNCHER and ('package.loaded[%q] = %q'):format('keymap-card.launcher', Editor.launcher) or '',
    unpack(vim.split(options.lua or '', '\n')),
  }, self.home .. '/init.lua')
  local command = { 'env', '-u', 'NVIM', '-u', 'VIMRUNTIME', options.env or 'NO_SETTING=' }
  for _, kind in ipairs({ 'CONFIG', 'DATA', 'STATE', 'CACHE' }) do
    table.insert(command, ('XDG_%s_HOME=%s/%s'):format(kind, self.home, kind))
  end
  vim.list_extend(command, { self.nvim, '-n', '-i', 'NONE', '-u', self.home .. '/init.lua', options.file })
  local size = { '-x', tostring(options.width or 80), '-y', tostring(options.height or 24) }
  self:tmux('new-session', '-d', '-c', self.folder, unpack(vim.list_extend(size, command)))
  self:tmux('set', '-g', 'status', 'off', ';', 'set', '-s', 'escape-time', '0')
  return self:sees(options.file or '[No Name]')
end

function Editor:press(...)
  self:tmux('send-keys', ...)
  return self
end

function Editor:type(text)
  return self:press('-l', '--', text)
end

function Editor:run(command)
  return self:type(':' .. command):press('Enter')
end

function Editor:screen()
  return self:tmux('capture-pane', '-p')
end

function Editor:waits(what, holds)
  local screen
  local held = vim.wait(tonumber(vim.env.KEYMAP_CARD_PATIENCE_MS) or 30000, function()
    screen = self:screen()
    return holds(screen)
  end, 40)
  assert(held, ('expected %s, but the screen is:\n%s'):format(what, screen))
  return self
end

function Editor:sees(...)
  for _, text in ipairs({ ... }) do
    self:waits(vim.inspect(text), function(screen)
      return screen:find(text, 1, true) ~= nil
    end)
  end
  return self
end

function Editor:stops_seeing(text)
  return self:waits('no ' .. vim.inspect(text), function(screen)
    return not screen:find(text, 1, true)
  end)
end

function Editor:sees_line(pattern)
  return self:waits('a line like ' .. pattern, function(screen)
    return screen:find((pattern:gsub('%.%*', '[^\n]*'))) ~= nil
  end)
end

--- The value of a Lua expression in that editor, as text.
function Editor:value(expression)
  local file = self.home .. '/value'
  os.remove(file)
  vim.fn.writefile({
    ('vim.fn.writefile(vim.split(tostring(%s), "\\n"), %q)'):format(expression, file .. '.new'),
    ('os.rename(%q, %q)'):format(file .. '.new', file),
  }, file .. '.lua')
  self:run('luafile ' .. file .. '.lua'):waits('the value of ' .. expression, function()
    return vim.uv.fs_stat(file) ~= nil
  end)
  return table.concat(vim.fn.readfile(file), '\n')
end

function Editor:stop()
  self:tmux('kill-server')
end

return Editor

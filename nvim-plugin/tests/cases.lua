local cases = {}

local CLIENTS = '(vim.lsp.get_clients or vim.lsp.get_active_clients)()'

local function equal(actual, expected)
  assert(actual == expected, ('expected %s, not %s'):format(vim.inspect(expected), vim.inspect(actual)))
end

local function no_complaints(editor)
  local messages = editor:value("vim.fn.execute('messages')")
  assert(not messages:find('eprecated') and not messages:find('Error') and not messages:find('E%d+'), messages)
end

cases['the card is filtered, explained and jumped from'] = function(editor)
  editor:start({}):run('KeymapCard'):sees('Neovim Reference Card', 'Leader = Space', 'Leader w    Save file')
  editor:type('g?'):sees('Jump to the declaration'):type('q'):stops_seeing('Jump to the declaration')
  editor:type('a'):sees('· own'):type('mm'):sees('Visual · 8 of 64'):stops_seeing('Save file')
  editor:press('BSpace'):sees('Save file')
  editor:type('/all folds'):sees('Close all folds', '/all folds · '):stops_seeing('Save file')
  editor:press('Enter'):stops_seeing('Filter:'):type('jk'):press('Enter'):sees('(mkDocKm "n" "zR"')
  equal(editor:value("vim.fn.getline('.'):sub(vim.fn.col('.'))"), '(mkDocKm "n" "zR" "Open all folds")')
  editor:run('KeymapCard <C-w>'):sees('Equal sizes'):type('q'):stops_seeing('Reference Card')
  no_complaints(editor)
end

cases['the card takes the columns that fit, and follows edits'] = function(editor)
  editor:start({ width = 200, height = 50, file = 'keymaps.nix' }):run('KeymapCard')
  editor:sees_line('Files ─.*Windows ─.*Code ─')
  editor:tmux('resize-window', '-x', '80', '-y', '24')
  editor:sees_line('│ Files ─.*Code ─'):stops_seeing('Toggles')
  editor:run([[lua vim.api.nvim_buf_set_lines(1, 15, 15, true, { '(mkKm "n" "Z" "u" "Brand new")' })]])
  editor:sees_line('!Z .*Brand new')
  equal(editor:value("vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.hlID('KeymapCardKeys')), 'name')"), 'Special')
end

cases['drift is marked, and listed with the maps of the buffer'] = function(editor)
  editor:start({ keymaps = 'drifted.lua', width = 140, height = 40 })
  editor:run('nnoremap <buffer> L $'):run('KeymapCard'):sees('!Leader z', '!Leader g b')
  editor:type('a'):sees('!L ', '3 rows differ')
  editor:run('KeymapCard drift'):sees('[missing] <Leader>gb', '[changed-action] <Leader>z', '[shadowed] L', '2 errors')
  editor:press('Enter'):sees('(mkKm "n" "L"')
end

cases['clean results, free keys and export say so'] = function(editor)
  editor:start({}):run('KeymapCard drift'):sees('69 keymaps declared: no drift')
  editor:run('KeymapCard lint'):sees('69 keymaps declared: no mistakes')
  editor:run('KeymapCard free <Leader>f'):sees('Free after Leader f', 'a  s  d  ·  ·  ·  j'):type('q')
  editor:run('KeymapCard export my\\ card.txt'):sees('wrote my card.txt')
  assert(table.concat(vim.fn.readfile(editor.folder .. '/my card.txt')):find('Toggle fold'))
  local subcommands = editor:value("table.concat(vim.fn.getcompletion('KeymapCard ', 'cmdline'), ' ')")
  equal(subcommands, 'drift export free lint select')
  equal(editor:value("vim.fn.getcompletion('KeymapCard free <Lo', 'cmdline')[1]"), '<LocalLeader>')
  no_complaints(editor)
end

cases['export spares the config, and replaces a file only with a bang'] = function(editor)
  local function content(name)
    return table.concat(vim.fn.readfile(editor.folder .. '/' .. name))
  end
  local config = content('keymaps.nix')
  vim.fn.writefile({ 'mine' }, editor.folder .. '/keymaps.txt')
  editor:start({ env = 'HOME=' .. editor.home, width = 120 })
  editor:run('KeymapCard export %:r.txt'):sees('no file name for %'):run('edit keymaps.nix')
  editor:run('KeymapCard! export %'):sees('overwrite its own source, keymaps.nix')
  editor:run('KeymapCard export %:p:r.txt'):sees('keymaps.txt already exists; :KeymapCard! export replaces it')
  equal(content('keymaps.nix'), config)
  equal(content('keymaps.txt'), 'mine')
  editor:run('KeymapCard! export %:r.txt'):sees('wrote keymaps.txt')
  assert(content('keymaps.txt'):find('Toggle fold'))
  editor:run('KeymapCard export ~/100\\%.md'):sees('wrote ~/100%.md')
  editor:run('KeymapCard export! $HOME/my config/%<.txt'):sees('wrote keymaps.txt')
  editor:run("lua require('keymap-card').export('~/100%.md')"):sees('wrote ~/100%.md')
  no_complaints(editor)
end

cases['a Nix file gets hovers, diagnostics and actions from a live link'] = function(editor)
  editor:start({ keymaps = 'drifted.lua', file = 'keymaps.nix', width = 120, height = 40 })
  editor:waits('a diagnostic', function()
    return editor:value('#vim.diagnostic.get(0)') == '2'
  end)
  editor:run('call search("Toggle fold")'):run('lua vim.lsp.buf.hover()')
  editor:sees('▶ Leader z  Toggle fold', 'changed to', 'ZenMode'):type('0')
  editor:run('lua vim.lsp.buf.code_action()'):sees('1: Take over the live action'):type('1'):press('Enter')
  editor:sees('(mkKm "n" "<Leader>z" "<Cmd>ZenMode<CR>" "Toggle fold")')
  editor:run('lua vim.lsp.buf.code_action()'):sees('1: Preview it on the card'):type('1'):press('Enter')
  editor:sees('Neovim Reference Card'):sees_line('Leader z .*Toggle fold')
  assert(editor:value("vim.fn.getline('.'):sub(vim.fn.col('.'))"):find('^Leader z'))
  no_complaints(editor)
end

cases['a Lua file of the config gets hovers beside another server, and is jumped to'] = function(editor)
  os.remove(editor.folder .. '/keymaps.nix')
  local flake = '{ outputs = { nixCats, ... }: let luaPath = ./.; in { }; }'
  vim.fn.writefile({ flake }, editor.folder .. '/flake.nix')
  vim.fn.writefile({ 'return 1' }, editor.folder .. '/other.lua')
  vim.fn.writefile({
    "vim.g.mapleader = ' '",
    "vim.keymap.set('n', '<Leader>k', '<Cmd>make<CR>', { desc = 'Build it' })",
  }, editor.folder .. '/init.lua')
  editor:start({ file = 'other.lua', width = 120, height = 40 })
  equal(editor:value("package.loaded['keymap-card.server']"), 'nil')
  editor:run('edit init.lua'):run('KeymapCard build it'):sees('Leader k  Build it')
  editor:press('Enter'):stops_seeing('Reference Card')
  equal(editor:value("vim.fn.expand('%:t') .. ':' .. vim.fn.line('.')"), 'init.lua:2')
  editor:run('lua vim.lsp.buf.hover()'):sees('▶ Leader k  Build it'):type('$'):stops_seeing('▶')
  -- A second real server takes the place of lua_ls.
  local other = ('{ name = "other", cmd = { %q, "lsp" } }'):format(editor.launcher)
  editor:value(('vim.lsp.buf_attach_client(0, (vim.lsp.start_client or vim.lsp.start)(%s))'):format(other))
  editor:waits('two servers', function()
    return editor:value('vim.tbl_count(vim.tbl_filter(function(c) return c.initialized end, ' .. CLIENTS .. '))') == '2'
  end)
  editor:run('lua vim.lsp.buf.hover()'):waits('both answers', function(screen)
    return select(2, screen:gsub('Press ', '')) == 2
  end)
end

cases['with no source the card shows live keymaps'] = function(editor)
  os.remove(editor.folder .. '/keymaps.nix')
  editor:start({}):run('KeymapCard'):sees('No Nix source found', 'Browse directory'):type('q')
  editor:run(('lua vim.g.keymap_card = { source = %q }'):format(editor.root .. '/examples/built/keymaps.json'))
  editor:run('KeymapCard'):sees('Files ─', 'Leader = Space')
end

cases['nothing starts for an unrelated file, and no key is mapped'] = function(editor)
  vim.fn.writefile({ '{ services.openssh.enable = true; }' }, editor.folder .. '/host.nix')
  editor:start({ file = 'host.nix' })
  equal(editor:value("package.loaded['keymap-card.server']"), 'nil')
  equal(editor:value("select(2, vim.fn.execute('map'):gsub('KeymapCard', ''))"), '9')
  equal(editor:value("select(2, vim.fn.execute('map <Plug>(keymap'):gsub('KeymapCard', ''))"), '9')
  editor:run('help keymap-card-options'):sees('vim.g.keymap_card = {')
end

cases['a missing Java is one message, and the next command tries again'] = function(editor)
  editor:start({ env = 'JAVA_HOME=/none', file = 'keymaps.nix', width = 120 })
  editor:sees('keymap-card: the server did not start: JAVA_HOME is /none')
  equal(editor:value("select(2, vim.trim(vim.fn.execute('messages')):gsub('\\n', ''))"), '0')
  editor:run('unlet $JAVA_HOME'):run('KeymapCard'):sees('Leader w    Save file')
end

cases['a crash is one message, and the next command tries again'] = function(editor)
  local pid = editor.home .. '/pid'
  local cmd = ('{ "sh", "-c", [[echo $$ >%s; exec "$@"]], "", %q }'):format(pid, editor.launcher)
  editor:start({ lua = "require('keymap-card').setup({ cmd = " .. cmd .. ' })' })
  editor:run('KeymapCard lint'):sees('no mistakes')
  vim.uv.kill(tonumber(vim.fn.readfile(pid)[1]), 'sigkill')
  editor:sees('keymap-card: the server stopped: exit status 137'):run('KeymapCard lint'):sees('no mistakes')
  equal(editor:value('vim.tbl_count(' .. CLIENTS .. ')'), '1')
end

cases['a wrong option is named'] = function(editor)
  editor:start({ lua = "vim.g.keymap_card = { keys = 'emacs' }", width = 120 })
  editor:run('KeymapCard'):sees('vim.g.keymap_card: keys must be "spoken" or "vim", not "emacs"')
end

cases['the health check covers each part'] = function(editor)
  editor:start({ width = 160, height = 40 }):run('checkhealth keymap-card')
  editor:sees('Java: ', 'Server: keymap-card', 'RPC link: Neovim', '(69 keymaps)', 'Typst: ', 'keymap-card.log')
  assert(not editor:screen():find('ERROR'))
end

cases['the help tags are up to date'] = function(editor)
  local doc = editor.root .. '/nvim-plugin/doc/'
  vim.uv.fs_copyfile(doc .. 'keymap-card.txt', editor.folder .. '/keymap-card.txt')
  vim.system({ editor.nvim, '--clean', '--headless', '+helptags .', '+q' }, { cwd = editor.folder }):wait()
  equal(table.concat(vim.fn.readfile(doc .. 'tags')), table.concat(vim.fn.readfile(editor.folder .. '/tags')))
end

return cases

--- The window as a palette, and the functions for pickers.
local cases = {}

local function becomes(editor, expression, expected)
  editor:waits(expression .. ' to be ' .. expected, function()
    return editor:value(expression) == expected
  end)
end

local function write_keymaps(editor)
  local text = [[
{
  vim.globals.mapleader = " ";
  vim.keymaps = [
    { mode = "n"; key = "<Leader>a"; action = "<Cmd>echo 'ran' 'apple'<CR>"; desc = "Fruit apple"; }
    { mode = "n"; key = "<Leader>b"; action = "<Cmd>echo 'ran' 'berry'<CR>"; desc = "Fruit berry"; }
    { mode = "x"; key = "<Leader>u"; action = "U"; desc = "Shout"; }
    { mode = "i"; key = "<C-b>"; action = "stamp"; desc = "Stamp it"; }
  ] ++ map (n: { mode = "n"; key = "<M-${n}>"; action = "<Cmd>echo 'ran' ${n}<CR>"; desc = "Go to slot ${n}"; })
    [ "1" "2" "3" "4" ];
}]]
  vim.fn.writefile(vim.split(text, '\n'), editor.folder .. '/keymaps.nix')
  vim.fn.writefile({ 'one two three' }, editor.folder .. '/text')
  return [[
vim.cmd('mapclear | mapclear!')
local function map(mode, key, action, desc) vim.keymap.set(mode, key, action, { desc = desc, silent = true }) end
map('n', ' a', "<Cmd>echo 'ran' 'apple'<CR>", 'Fruit apple')
map('n', ' b', "<Cmd>echo 'ran' 'berry'<CR>", 'Fruit berry')
map('x', ' u', 'U', 'Shout')
map('i', '<C-b>', 'stamp', 'Stamp it')
for n = 1, 4 do map('n', '<M-' .. n .. '>', "<Cmd>echo 'ran' " .. n .. '<CR>', 'Go to slot ' .. n) end
map({ 'n', 'x', 'i' }, '<F2>', '<Plug>(keymap-card-show)', 'Card')
]]
end

local function start(editor, lua)
  return editor:start({ file = 'text', lua = write_keymaps(editor) .. (lua or '') })
end

local function open(editor)
  return editor:press('F2'):sees('x run')
end

cases['palette: a row runs in the window and mode that the user came from'] = function(editor)
  open(start(editor)):sees('<CR> source', 'my config'):type('/fruit'):sees('/fruit'):press('C-n', 'C-x')
  editor:sees('ran berry'):stops_seeing('x run')
  open(editor):type('/fruit'):press('Down', 'C-p', 'Enter'):type('x'):sees('ran apple')
  open(editor):type('/shout'):press('C-x'):sees('is for Visual mode'):type('q'):stops_seeing('x run')
  open(editor:type('wve')):type('/shout'):press('C-x'):sees('one TWO three')
  editor:type('0ve'):run('KeymapCard shout'):sees('x run'):type('x'):sees('ONE TWO three')
  open(editor:type('A')):type('/stamp'):press('C-x'):sees('ONE TWO threestamp', '-- INSERT --')
  editor:press('Escape'):stops_seeing('-- INSERT --')
  open(editor):type('/slot'):press('C-x'):sees('Run which key?'):type('3'):press('Enter'):sees('ran 3')
end

cases['palette: a second opening has rows at once, and acts only on current ones'] = function(editor)
  start(editor):run('lua vim.keymap.set("n", "Q", "<Cmd>echo 40 + 2<CR>", { buffer = true, desc = "Apple pie" })')
  open(editor):sees('Apple pie'):type('q'):stops_seeing('x run'):run('new')
  local at_once = '(function() vim.cmd("KeymapCard") return vim.fn.search("Fruit berry", "nw") > 0 end)()'
  assert(editor:value(at_once) == 'true')
  editor:sees('Fruit berry'):stops_seeing('Apple pie'):type('q'):stops_seeing('x run'):run('close')
  editor:press('F2'):type('/apple pie'):press('C-x'):sees('42')
end

cases['palette: Select and Terminal mode are returned to'] = function(editor)
  start(editor, [[
vim.keymap.set({ 's', 't' }, '<F2>', '<Plug>(keymap-card-show)')
vim.keymap.set({ 's', 't' }, '<F4>', 'quux', { desc = 'Placeholder' })]])
  open(editor:type('wve'):press('C-g')):type('/placeholder'):press('C-x'):sees('one quux three')
  editor:press('Escape'):stops_seeing('-- INSERT --'):run('hide terminal cat'):type('i'):sees('-- TERMINAL --')
  open(editor):type('/placeholder'):press('C-x'):sees('quux', '-- TERMINAL --')
end

cases['palette: keys are pressed, scopes switched, and details fit'] = function(editor)
  start(editor):run('lua vim.keymap.set("n", "Q", "l", { buffer = true, desc = "Only here" })')
  open(editor):type('/only here'):press('Enter'):sees('Only here'):type('a'):sees('· own'):stops_seeing('Only here')
  editor:type('ap b'):sees('/<Space>b'):press('Enter'):sees('x run'):type('K')
  editor:sees('Details', "<Cmd>echo 'ran' 'berry'<CR>", 'keymaps.nix:5'):type('q'):stops_seeing('Details')
  editor:type('p'):press('C-b'):sees('Stamp it'):press('Enter'):sees('x run')
  editor:type('p'):press('M-2'):sees('/<M-2>', 'Go to slot'):press('Enter'):sees('x run')
  editor:type('g?'):sees('Rebind the key', 'Close')
  assert(not editor:screen():find('Press ENTER'))
end

cases['palette: keys jump between sections'] = function(editor)
  editor:start({}):run('KeymapCard'):sees('Save file'):type('a'):sees('· own'):type('}K'):sees_line('Section .*Find')
  editor:type('qj{{K'):sees_line('Section .*Files'):sees_line('Does .*Save file')
end

cases['palette: a row is rebound, but not to a key that is taken'] = function(editor)
  start(editor):run('KeymapCard apple'):sees('x run'):type('c'):sees('New key: <Leader>a')
  editor:press('BSpace'):type('b'):press('Enter'):sees('Not rebound', 'Fruit berry')
  editor:type('q'):stops_seeing('Not rebound')
  editor:type('c'):sees('New key: <Leader>a'):press('BSpace'):type('z'):press('Enter')
  editor:sees('changed 1 file'):sees_line('Leader z .*Fruit apple'):press('Enter'):sees('key = "<Leader>z"')
end

cases['palette: pickers get the rows'] = function(editor)
  start(editor):run("lua require('keymap-card').rows({ scope = 'own' }, function(rows) Rows = rows end)")
  becomes(editor, 'Rows and #Rows', '8')
  editor:run("lua vim.tbl_filter(function(row) return row.key == '<M-4>' end, Rows)[1].run()"):sees('ran 4')
  editor:run('KeymapCard select berry'):sees('1: <Leader>b'):type('1'):press('Enter'):sees('ran berry')
end

cases['palette: the server asks for text through the editor'] = function(editor)
  local config = '{ vim.keymaps = [ { mode = "n"; key = "<F3>"; action = "u"; } ]; }'
  vim.fn.writefile({ config }, editor.folder .. '/keymaps.nix')
  editor:start({ file = 'keymaps.nix', width = 120 }):run('KeymapCard lint'):sees('1 keymap declared'):run('cclose')
  editor:run('call search("F3")'):run('lua vim.lsp.buf.code_action()'):sees('Add a description')
  editor:type(editor:screen():match('(%d+): Add a description')):press('Enter'):sees_line('<F3>.*: Undo')
  editor:press('C-u'):type('Take it back'):press('Enter'):sees('desc = "Take it back"')
end

cases["palette: another plugin's float may vanish, and never gets the source"] = function(editor)
  start(editor, [[
function Float()
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_open_win(buffer, true, { relative = 'editor', row = 1, col = 1, width = 70, height = 18 })
  return buffer
end]])
  editor:run("lua local b = Float() vim.cmd('KeymapCard apple') vim.cmd('bwipeout ' .. b)")
  editor:sees('Fruit apple'):press('Enter'):sees('vim.keymaps = ['):run('edit text'):sees('one two')
  editor:run("lua Float() vim.cmd('KeymapCard apple')"):sees('x run'):press('Enter'):sees('key = "<Leader>a"')
  becomes(editor, "vim.fn.win_gettype() .. vim.fn.expand('%:t')", 'keymaps.nix')
  assert(not editor:value("vim.fn.execute('messages')"):find('keymap-card:', 1, true))
end

return cases

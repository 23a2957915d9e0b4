-- Runs each case of cases.json, and writes the keymaps that it made to maps.json.
local MODES = { 'n', 'x', 's', 'o', 'i', 'c', 't', 'l' }

local function clear()
  for _, prefix in ipairs({ '', 'l', 't' }) do
    vim.cmd(prefix .. 'mapclear | ' .. prefix .. 'mapclear <buffer>')
  end
  vim.cmd('mapclear! | mapclear! <buffer>')
end

local results = {}
for i, case in ipairs(vim.json.decode(table.concat(vim.fn.readfile('cases.json')))) do
  clear()
  if case.vim then
    vim.api.nvim_exec2(case.text, {})
  else
    assert(loadstring(case.text, case.text))()
  end
  results[i] = {}
  for _, mode in ipairs(MODES) do
    for _, map in ipairs(vim.list_extend(vim.api.nvim_get_keymap(mode), vim.api.nvim_buf_get_keymap(0, mode))) do
      table.insert(results[i], {
        mode = mode,
        key = map.lhs,
        action = map.callback and 'Lua' or map.rhs,
        desc = map.desc or '',
        flags = { map.silent > 0, map.noremap > 0, map.expr > 0, map.nowait > 0, map.buffer > 0 },
      })
    end
  end
end
vim.fn.writefile({ vim.json.encode(results) }, 'maps.json')

--- Runs the plugin's tests in each Neovim:  nvim -l nvim-plugin/tests/run.lua [PART OF A NAME]
local here = debug.getinfo(1, 'S').source:match('^@(.*/)')
local Editor = dofile(here .. 'editor.lua')

local passed, failed = 0, 0
for _, version in ipairs({ 'nvim-0.7', 'nvim-0.10', 'nvim-newest' }) do
  local nvim = Editor.tool(version)
  for name, test in vim.spairs(dofile(here .. 'cases.lua')) do
    local label = version .. ': ' .. name
    if label:find(arg[1] or '', 1, true) then
      local editor = Editor.new(nvim)
      local ok, failure = pcall(test, editor)
      editor:stop()
      io.write(ok and 'ok    ' or 'FAIL  ', label, '\n', ok and '' or failure .. '\n')
      io.flush()
      passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
    end
  end
end
io.write(('%d passed, %d failed\n'):format(passed, failed))
os.exit((failed == 0 and passed > 0) and 0 or 1)

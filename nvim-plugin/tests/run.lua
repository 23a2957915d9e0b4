--- Runs the plugin's tests in each Neovim:  nvim -l nvim-plugin/tests/run.lua [PART OF A NAME]...
--- KEYMAP_CARD_LAUNCHER names another build to test, and KEYMAP_CARD_PATIENCE_MS how long a screen is waited for.
local here = debug.getinfo(1, 'S').source:match('^@(.*/)')
local Editor = dofile(here .. 'editor.lua')

local cases = vim.tbl_extend('error', dofile(here .. 'cases.lua'), dofile(here .. 'palette.lua'))

local function is_wanted(label)
  return #arg == 0 or vim.iter(ipairs(arg)):any(function(_, part)
    return label:find(part, 1, true) ~= nil
  end)
end

local left_out = vim.split(vim.env.KEYMAP_CARD_LEFT_OUT or '', ' ')
local versions = vim.tbl_filter(function(version)
  return not vim.list_contains(left_out, version)
end, { 'nvim-0.7', 'nvim-0.10', 'nvim-newest' })

local passed, failed = 0, 0
for _, version in ipairs(versions) do
  local nvim = Editor.tool(version)
  for name, test in vim.spairs(cases) do
    local label = version .. ': ' .. name
    if is_wanted(label) then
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

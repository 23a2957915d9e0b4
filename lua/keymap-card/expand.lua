--- Expands `%`, with its modifiers, and `$VARIABLE` in a file name, as :write does; `\%` is a plain percent sign.
--- expandcmd() would also take the name as a wildcard pattern, and run what stands in backticks.
---@param name string
---@param current string the file that `%` stands for
---@return string? expanded nothing if the name has `%` and there is no such file
return function(name, current)
  local expanded, rest = '', name
  while rest ~= '' do
    local token = vim.fn.matchstr(rest, [[\C^\%(\\[%$]\|%<\|%\%(:[phtre~.]\)*\|\$\w\+\|\_.\)]])
    local value = token:match('^\\(.)') or token
    if token:sub(1, 1) == '%' then
      if current == '' then
        return nil
      end
      value = vim.fn.fnamemodify(current, token == '%<' and ':r' or token:sub(2))
    elseif token:match('^%$.') then
      value = vim.env[token:sub(2)] or token
    end
    expanded, rest = expanded .. value, rest:sub(#token + 1)
  end
  return expanded
end

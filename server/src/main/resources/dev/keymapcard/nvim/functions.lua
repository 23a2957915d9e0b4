-- Tells Lua functions apart by their bytecode. Nothing that it is given, or finds, is ever called.
local M = {}

-- require() would leave the module in a user's editor. A Neovim without LuaJIT has none.
local util = package.loaded['jit.util'] or (package.preload['jit.util'] and package.preload['jit.util']())

-- The kinds of operand, as LuaJIT numbers them.
local TARGET, REGISTER, UPVALUE, SHORT, PRIMITIVE, NUMBER, STRING = 1, 3, 5, 7, 8, 9, 10
local TABLE, FUNCTION, JUMP, CDATA = 11, 12, 13, 14

--- The function that is the whole of a text, taken from the constants of a chunk that never runs.
---@param text string
---@return any? prototype
local function compile(text)
  local chunk = loadstring('return ' .. text, '=keymap-card')
  local prototype = chunk and util.funck(assert(loadstring(string.dump(chunk))), -1)
  return type(prototype) == 'proto' and prototype or nil
end

---@param value any
---@return string
local function spell(value)
  if type(value) == 'string' then
    return ('%q'):format((value:gsub('/nix/store/[%w+._?=-]+', '/nix/store/')))
  elseif type(value) ~= 'table' then
    return type(value) == 'number' and ('%.17g'):format(value) or tostring(value)
  end
  local fields = {}
  for key, field in next, value do
    -- Some LuaJITs mark the fields that are filled in later with a table.
    fields[#fields + 1] = type(field) ~= 'table' and spell(key) .. '=' .. spell(field) or nil
  end
  table.sort(fields)
  return '{' .. table.concat(fields, ',') .. '}'
end

---@param prototype any
---@return table[]
local function instructions(prototype)
  local all = {}
  for pc = 1, util.funcinfo(prototype).bytecodes - 1 do
    local word, kinds = util.funcbc(prototype, pc)
    local has_b = bit.band(kinds, 0x78) ~= 0
    all[pc] = {
      op = bit.band(word, 255),
      a = bit.band(bit.rshift(word, 8), 255),
      b = has_b and bit.rshift(word, 24) or 0,
      d = bit.band(bit.rshift(word, 16), has_b and 255 or 65535),
      a_kind = bit.band(kinds, 7),
      d_kind = bit.band(bit.rshift(kinds, 7), 15),
      has_b = has_b,
    }
  end
  return all
end

-- Opcodes are numbered differently from one LuaJIT to the next, so they are learnt from samples.
local GET_GLOBAL, SET_GLOBAL
--- A loop over pairs() is turned into a general one when it runs.
local general = {}
if util then
  local copy = instructions(compile('function() a = b end'))
  GET_GLOBAL, SET_GLOBAL = copy[1].op, copy[2].op
  local loop = instructions(compile('function() for _ in f(t) do end end'))
  for pc, special in ipairs(instructions(compile('function() for _ in pairs(t) do end end'))) do
    general[special.op] = loop[pc].op
  end
end

---@param prototype any
---@param step table
---@return any
local function constant(prototype, step)
  if step.d_kind == SHORT then
    return step.d < 32768 and step.d or step.d - 65536
  elseif step.d_kind == PRIMITIVE then
    return ({ false, true })[step.d]
  end
  return util.funck(prototype, step.d_kind == NUMBER and step.d or -step.d - 1)
end

---@param step table?
---@return integer? register the one that it copies into a global or an upvalue
local function stored_register(step)
  if step and step.op == SET_GLOBAL then
    return step.a
  end
  return step and step.a_kind == UPVALUE and step.d_kind == REGISTER and step.d or nil
end

--- Lists a function's code so that a local of its file reads like a global of the same name.
---@param prototype any
---@param names string[] takes the outer names in the order of their use; '' for one that was stripped
---@return string
local function listing(prototype, names)
  local steps, lines, line_of, jumps = instructions(prototype), {}, {}, {}
  for pc, step in ipairs(steps) do
    line_of[pc] = #lines + 1
    local kind = step.d_kind
    local line ---@type string
    local is_literal = kind >= SHORT and kind <= STRING
    if step.op == GET_GLOBAL or step.op == SET_GLOBAL then
      names[#names + 1] = constant(prototype, step)
      line = step.op == GET_GLOBAL and 'get ' .. step.a or 'set'
    elseif kind == UPVALUE or step.a_kind == UPVALUE then
      names[#names + 1] = util.funcuvname(prototype, kind == UPVALUE and step.d or step.a) or ''
      -- An upvalue takes a literal in one step, and a global in two.
      lines[#lines + 1] = is_literal and spell(constant(prototype, step)) or nil
      line = kind == UPVALUE and 'get ' .. step.a or 'set'
    elseif is_literal and step.a_kind == TARGET and not step.has_b and stored_register(steps[pc + 1]) == step.a then
      line, steps[pc + 1].takes_literal = spell(constant(prototype, step)), true
    else
      local operand = step.d
      if kind == JUMP then
        jumps[#lines + 1], operand = pc + step.d - 0x7fff, ''
      elseif kind == FUNCTION then
        operand = listing(constant(prototype, step), names)
      elseif is_literal or kind == TABLE or kind == CDATA then
        operand = spell(constant(prototype, step))
      end
      line = table.concat({ general[step.op] or step.op, step.a, step.b, operand }, ' ')
    end
    lines[#lines + 1] = line .. (not step.takes_literal and stored_register(step) or '')
  end
  for line, target in pairs(jumps) do
    lines[line] = lines[line] .. tostring(line_of[target])
  end
  local info = util.funcinfo(prototype)
  return ('(%d %s\n%s)'):format(info.params, tostring(info.isvararg), table.concat(lines, '\n'))
end

---@param prototype any?
---@return { shape: string, names: string[] }?
local function body(prototype)
  local names = {}
  return prototype and { shape = vim.fn.sha256(listing(prototype, names)):sub(1, 12), names = names } or nil
end

--- Stands for the way in which this Neovim compiles; shapes from two compilers cannot be compared.
local COMPILER = util and vim.fn.sha256(jit.version .. jit.arch):sub(1, 4) or ''

---@param callback function
---@return string
local function identity(callback)
  return util and ('%p'):format(callback) or tostring(callback)
end

---@type table<function, table>
local described = {}

---@param callback function
---@return table
local function describe(callback)
  if not described[callback] then
    local info = debug.getinfo(callback, 'S')
    -- A copy is free of the patches that the JIT makes in code that has run.
    local copy = util and info.what ~= 'C' and loadstring(string.dump(callback)) or nil
    described[callback] = { id = identity(callback), file = info.source:match('^@([^\n]*)'), body = body(copy) }
  end
  return described[callback]
end

--- A keymap's function, with the functions that it holds and so may pass the key on to.
---@param callback function
---@return table
function M.of_keymap(callback)
  local plain, held = describe(callback), {}
  for index = 1, debug.getinfo(callback, 'u').nups do
    local _, value = debug.getupvalue(callback, index)
    -- Neovim 0.7 wraps the function of an expression keymap.
    if type(value) == 'function' and (plain.file or ''):find('vim/keymap%.lua$') then
      return M.of_keymap(value)
    end
    held[#held + 1] = type(value) == 'function' and describe(value) or nil
  end
  return { id = plain.id, file = plain.file, body = plain.body, held = held, compiler = COMPILER }
end

--- The function that a name has now, and the others in its table. No metamethod runs, so nothing is loaded.
---@param module string '' for a global
---@param path string[]
---@return table?, string[]?
local function look_up(module, path)
  local holder, value = nil, module == '' and _G or rawget(package.loaded, module)
  for _, field in ipairs(path) do
    if type(value) ~= 'table' then
      return nil
    end
    holder, value = value, rawget(value, field)
  end
  if type(value) ~= 'function' then
    return nil
  end
  local siblings = {}
  for _, sibling in next, holder or {} do
    siblings[#siblings + 1] = type(sibling) == 'function' and identity(sibling) or nil
  end
  return describe(value), siblings
end

--- What each declared action is in this Neovim.
---@param actions { texts: string[], module: string?, path: string[]? }[]
---@return table[]
function M.define(actions)
  local answers = {}
  for index, action in ipairs(actions) do
    local answer = { bodies = {} }
    for _, text in ipairs(util and action.texts or {}) do
      answer.bodies[#answer.bodies + 1] = body(compile(text))
    end
    if action.path then
      answer.named, answer.siblings = look_up(action.module, action.path)
    end
    answers[index] = answer
  end
  return answers
end

return M

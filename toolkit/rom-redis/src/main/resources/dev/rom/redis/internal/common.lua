-- The start of every script. KEYS[1] is a dataset's layout key; all its other keys share that prefix and hash slot.
-- ARGV[1] names the indexes that the caller declares, and ARGV[2] is the request. Requests and replies are MessagePack.
local call = redis.call
local layout = KEYS[1]
local prefix = string.sub(layout, 1, -#'layout' - 1)
local rows, ids, expiry, entries = prefix .. 'row:', prefix .. 'ids', prefix .. 'expiry', prefix .. 'entries'
local declared = ARGV[1]
local request = cmsgpack.unpack(ARGV[2])
local SWEEP = 1000

local function reply(...)
  return cmsgpack.pack({...})
end

local function now()
  local time = call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end

local function digits(number)
  return string.format('%.0f', number)
end

-- Returns the row id that ends an index entry, which begins with `width` values.
local function idOf(entry, width)
  local at = 0
  for _ = 1, width do
    at = string.find(entry, ' ', at + 1, true)
  end
  return string.sub(entry, at + 1)
end

-- Removes a row, and all that names it outside the secondary indexes.
local function forget(id)
  call('DEL', rows .. id)
  call('ZREM', ids, id)
  call('ZREM', expiry, id)
  call('HDEL', entries, id)
end

-- Removes the index entries of expired rows, and tells whether it got them all. A backlog is left to further calls,
-- so that other clients get their turn.
local function sweep()
  if call('EXISTS', expiry) == 0 then
    return true
  end
  local due = call('ZRANGEBYSCORE', expiry, '-inf', digits(now()), 'LIMIT', 0, SWEEP)
  for _, id in ipairs(due) do
    local held = call('HGET', entries, id)
    held = held and cmsgpack.unpack(held) or {}
    for i = 1, #held, 2 do
      call('ZREM', prefix .. held[i], held[i + 1])
    end
    forget(id)
  end
  return #due < SWEEP
end

-- Notes a row's index entries where they outlive the row.
local function remember(id, indexes, own)
  local held = {}
  for i, index in ipairs(indexes) do
    held[2 * i - 1], held[2 * i] = index[1], own[i]
  end
  call('HSET', entries, id, cmsgpack.pack(held))
end

-- Returns the entry that has the same values as another in a unique index, unless one of the values is null.
local function holder(index, entry, id)
  local values = string.sub(entry, 1, -#id - 2)
  if string.find(values, '\255', 1, true) then
    return nil
  end
  return call('ZRANGEBYLEX', prefix .. index[1], '[' .. values .. ' ', '(' .. values .. '!', 'LIMIT', 0, 1)[1]
end

-- Moves a sequence up to a key that was given. Lua's numbers cannot hold every long, so the digits are compared.
local function raise(sequence, least)
  local value = call('GET', prefix .. sequence) or '0'
  if #least > #value or (#least == #value and least > value) then
    call('SET', prefix .. sequence, least)
  end
end

if not sweep() then
  return reply('again')
end
local built = call('GET', layout)
local current = built == declared or call('EXISTS', ids) == 0

-- Everything is checked before anything is written, since Redis cannot undo half a script.
if not current then
  return reply('layout', built or '')
end
-- The indexes as {key, unique}, the sequences as {key, least value}, the time to live in milliseconds or '', the
-- revision that written rows get, and the names of the hash fields.
local indexes, sequences, lifetime, revision, fields = unpack(request, 1, 5)
-- The rows that are updated or deleted, each as {id, revision, index entries, place among the new rows or 0}.
local olds = request[6]
local ID, REVISION, ENTRIES, PLACE = 1, 2, 3, 4
-- The rows that are inserted or updated, in a few long lists, since a table for each row would double the time: their
-- ids, their entries in each index, their own deadlines or '', and a cell for each field of each row.
-- A cell is the text to set, true to remove the field, or false to leave it.
local news, newEntries, deadlines, cells = unpack(request, 7, 10)

-- Calls a command on a list, in as few parts as Lua's stack allows, and returns the sum of the replies.
local function callOnAll(list, command, key)
  local sum = 0
  for from = 1, #list, 2000 do
    local to = math.min(from + 1999, #list)
    sum = sum + (key and call(command, key, unpack(list, from, to)) or call(command, unpack(list, from, to)))
  end
  return sum
end

local leaving = {}
for _, old in ipairs(olds) do
  if call('HGET', rows .. old[ID], '@rev') ~= old[REVISION] then
    return reply('changed')
  end
  leaving[old[ID]] = true
end
local keys, claimed = {}, {}
for n, id in ipairs(news) do
  keys[n] = rows .. id
  if not leaving[id] then
    claimed[#claimed + 1] = keys[n]
  end
end
if callOnAll(claimed, 'EXISTS') > 0 then
  return reply('taken', 0)
end
-- These fail now, not halfway, if a key holds something else or the user may not ask the time.
local usual = lifetime ~= '' and digits(now() + lifetime)
call('ZCARD', ids)
call('HLEN', entries)
for i, index in ipairs(indexes) do
  call('ZCARD', prefix .. index[1])
  for n, id in ipairs(index[2] > 0 and news or {}) do
    local other = holder(index, newEntries[i][n], id)
    if other and not leaving[idOf(other, index[2])] then
      return reply('taken', i)
    end
  end
end

-- Redis refuses a script for lack of memory only at its first write, so that is one that needs memory.
if built ~= declared or #news > 0 then
  call('SET', layout, declared)
end
for _, sequence in ipairs(sequences) do
  raise(sequence[1], sequence[2])
end

local moved = {}
for _, old in ipairs(olds) do
  local id, place = old[ID], old[PLACE]
  for i, index in ipairs(indexes) do
    if old[ENTRIES][i] ~= newEntries[i][place] then
      call('ZREM', prefix .. index[1], old[ENTRIES][i])
    end
  end
  if call('ZREM', expiry, id) == 1 then
    call('HDEL', entries, id)
    call('PERSIST', rows .. id)
  end
  if id ~= news[place] then
    moved[place] = place > 0 and call('HGETALL', rows .. id)
    call('DEL', rows .. id)
    call('ZREM', ids, id)
  end
end

local width, set = #fields, {'@rev', revision}
for n, key in ipairs(keys) do
  if moved[n] then
    callOnAll(moved[n], 'HSET', key)
  end
  local size, before, removed = 2, (n - 1) * width, nil
  for i = 1, width do
    local cell = cells[before + i]
    if cell == true then
      removed = removed or {}
      removed[#removed + 1] = fields[i]
    elseif cell then
      set[size + 1], set[size + 2], size = fields[i], cell, size + 2
    end
  end
  call('HSET', key, unpack(set, 1, size))
  if removed then
    call('HDEL', key, unpack(removed))
  end
  local deadline = deadlines[n] ~= '' and deadlines[n] or usual
  if deadline then
    local own = {}
    for i = 1, #indexes do
      own[i] = newEntries[i][n]
    end
    call('ZADD', expiry, deadline, news[n])
    remember(news[n], indexes, own)
    call('PEXPIREAT', key, deadline)
  end
end

local function addAll(key, members)
  local scored = {}
  for n, member in ipairs(members) do
    scored[2 * n - 1], scored[2 * n] = '0', member
  end
  callOnAll(scored, 'ZADD', key)
end

addAll(ids, news)
for i, index in ipairs(indexes) do
  addAll(prefix .. index[1], newEntries[i])
end
return reply('ok')

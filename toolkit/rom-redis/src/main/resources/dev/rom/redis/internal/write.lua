-- Request: the indexes as {key, unique}, the sequences as {key, least value}, the time to live in milliseconds or '',
-- and the changes. Everything is checked before anything is written, since Redis cannot undo half a script.
if not current then
  return reply('layout', built or '')
end
local indexes, sequences, lifetime, changes = request[1], request[2], request[3], request[4]
-- The parts of a change. An insert has no old id, and a delete no new one; an id is sent with a leading '='.
local OLD, REVISION, OLD_ENTRIES, NEW, NEW_ENTRIES, VALUES, NULLS, DEADLINE = 1, 2, 3, 4, 5, 6, 7, 8

local leaving = {}
for _, change in ipairs(changes) do
  change[OLD] = change[OLD] ~= '' and string.sub(change[OLD], 2)
  change[NEW] = change[NEW] ~= '' and string.sub(change[NEW], 2)
  if change[OLD] then
    if call('HGET', rows .. change[OLD], '@rev') ~= change[REVISION] then
      return reply('changed')
    end
    leaving[change[OLD]] = true
  end
end
for _, change in ipairs(changes) do
  local id = change[NEW]
  if id and not leaving[id] and call('EXISTS', rows .. id) == 1 then
    return reply('taken', 0)
  end
end
call('ZCARD', ids)
for i, index in ipairs(indexes) do
  call('ZCARD', prefix .. index[1]) -- fails now, not halfway, if the key holds something else
  for _, change in ipairs(index[2] > 0 and changes or {}) do
    local other = change[NEW] and holder(index, change[NEW_ENTRIES][i], change[NEW])
    if other and not leaving[idOf(other, index[2])] then
      return reply('taken', i)
    end
  end
end

-- Redis refuses a script for lack of memory only at its first write, so that is one that needs memory.
if built ~= declared or changes[1][NEW] then
  call('SET', layout, declared)
end
for _, sequence in ipairs(sequences) do
  raise(sequence[1], sequence[2])
end

for _, change in ipairs(changes) do
  local id = change[OLD]
  if id then
    for i, index in ipairs(indexes) do
      if change[OLD_ENTRIES][i] ~= change[NEW_ENTRIES][i] then
        call('ZREM', prefix .. index[1], change[OLD_ENTRIES][i])
      end
    end
    if call('ZREM', expiry, id) == 1 then
      call('HDEL', entries, id)
      call('PERSIST', rows .. id)
    end
    if id ~= change[NEW] then
      change.moved = change[NEW] and call('HGETALL', rows .. id)
      call('DEL', rows .. id)
      call('ZREM', ids, id)
    end
  end
end

local function addAll(key, entryOf)
  local batch, size = {}, 0
  for _, change in ipairs(changes) do
    local entry = entryOf(change)
    if entry then
      batch[size + 1], batch[size + 2], size = '0', entry, size + 2
      if size == 2000 then
        call('ZADD', key, unpack(batch))
        size = 0
      end
    end
  end
  if size > 0 then
    call('ZADD', key, unpack(batch, 1, size))
  end
end

local usual = lifetime ~= '' and digits(now() + lifetime)
for _, change in ipairs(changes) do
  local id = change[NEW]
  if id then
    local key = rows .. id
    if change.moved then
      call('HSET', key, unpack(change.moved))
    end
    call('HSET', key, unpack(change[VALUES]))
    if #change[NULLS] > 0 then
      call('HDEL', key, unpack(change[NULLS]))
    end
    local deadline = change[DEADLINE] ~= '' and change[DEADLINE] or usual
    if deadline then
      call('ZADD', expiry, deadline, id)
      remember(id, indexes, change[NEW_ENTRIES])
      call('PEXPIREAT', key, deadline)
    end
  end
end
addAll(ids, function(change) return change[NEW] end)
for i, index in ipairs(indexes) do
  addAll(prefix .. index[1], function(change) return change[NEW_ENTRIES][i] end)
end
return reply('ok')

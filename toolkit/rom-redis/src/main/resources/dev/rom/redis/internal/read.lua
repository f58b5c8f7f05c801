-- Request: the hash fields to read, how many entries to skip, how many to take (or -1 to count), and the spans.
-- A span is {index key, number of values in an entry, from, to, values descend, ids descend}, or {row id}.
if not current and declared ~= '' then
  return reply('layout', built or '')
end
local fields, skip, wanted, spans = request[1], request[2], request[3], request[4]

if wanted < 0 then
  local count = 0
  for _, span in ipairs(spans) do
    count = count + (#span == 1 and call('EXISTS', rows .. span[1]) or call('ZLEXCOUNT', prefix .. span[1], span[3], span[4]))
  end
  return reply('ok', count)
end

local found, taken, last = {}, 0, ''

local function fetch(id)
  local row = call('HMGET', rows .. id, unpack(fields))
  taken = taken + 1
  if row[1] then
    found[#found + 1] = row
  end
end

local function take(key, width, from, to, descending)
  if skip > 0 then
    local size = call('ZLEXCOUNT', key, from, to)
    if size <= skip then
      skip = skip - size
      return
    end
  end
  local some = descending and call('ZREVRANGEBYLEX', key, to, from, 'LIMIT', digits(skip), wanted - taken)
      or call('ZRANGEBYLEX', key, from, to, 'LIMIT', digits(skip), wanted - taken)
  skip = 0
  for i = 1, #some do
    fetch(idOf(some[i], width))
  end
  last = some[#some] or last
end

-- Where values and ids run in opposite directions, each run of equal values is taken on its own.
local function takeRuns(key, width, from, to, descending)
  while taken < wanted do
    local first = (descending and call('ZREVRANGEBYLEX', key, to, from, 'LIMIT', 0, 1)
        or call('ZRANGEBYLEX', key, from, to, 'LIMIT', 0, 1))[1]
    if not first then
      return
    end
    local values = string.sub(first, 1, -#idOf(first, width) - 2)
    take(key, width, '[' .. values, '(' .. values .. '!', not descending)
    if descending then
      to = '(' .. values
    else
      from = '[' .. values .. '!'
    end
  end
end

for i, span in ipairs(spans) do
  if #span == 1 then
    fetch(span[1])
  elseif span[5] == span[6] then
    take(prefix .. span[1], span[2], span[3], span[4], span[5] == 1)
  else
    takeRuns(prefix .. span[1], span[2], span[3], span[4], span[5] == 1)
  end
  if taken == wanted then
    return reply('ok', found, i - 1, last, skip)
  end
end
return reply('ok', found, #spans, last, skip)

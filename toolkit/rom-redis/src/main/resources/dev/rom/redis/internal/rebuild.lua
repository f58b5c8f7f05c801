-- Request: a step of a rebuild, the mark that stands in the layout key meanwhile, the indexes as {key, unique}, and
-- rows as {id, entries} or, to prune, the bound to go on from. The mark keeps all other callers out, and tells a
-- rebuild that another has taken over.
local step, mark, indexes = request[1], request[2], request[3]
if step == 'begin' then
  if not current and built and string.match(built, '%S+') ~= string.match(declared, '%S+') then
    return reply('rekeyed')
  end
  for key in string.gmatch((built or '') .. ' ' .. declared, 'index:[^ =]+') do
    call('UNLINK', prefix .. key)
  end
  call('SET', layout, mark)
elseif built ~= mark then
  return reply('layout', built or '')
elseif step == 'prune' then
  -- Forgets the rows whose hash was deleted or evicted. Replies with the next bound, or '' at the end.
  local some = call('ZRANGEBYLEX', ids, request[4], '+', 'LIMIT', 0, SWEEP)
  for _, id in ipairs(some) do
    if call('EXISTS', rows .. id) == 0 then
      forget(id)
    end
  end
  return reply('ok', #some == SWEEP and '(' .. some[SWEEP] or '')
elseif step == 'end' then
  call('SET', layout, declared)
end
for _, row in ipairs(request[4]) do
  local id, own = row[1], row[2]
  if call('ZSCORE', ids, id) then
    for i, index in ipairs(indexes) do
      if index[2] > 0 and holder(index, own[i], id) then
        return reply('taken', i)
      end
    end
    -- A row gets all its entries or none, since only those that it remembers go when it expires.
    for i, index in ipairs(indexes) do
      call('ZADD', prefix .. index[1], 0, own[i])
    end
    if call('HEXISTS', entries, id) == 1 then
      remember(id, indexes, own)
    end
  end
end
return reply('ok')

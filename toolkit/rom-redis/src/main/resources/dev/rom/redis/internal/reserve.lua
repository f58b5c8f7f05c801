-- Request: a sequence, its least value, and how many values to take from it. Replies with the last of them.
raise(request[1], request[2])
call('INCRBY', prefix .. request[1], request[3])
return reply('ok', call('GET', prefix .. request[1]))

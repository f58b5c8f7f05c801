-- name: discard
select id, name from old table (delete from goods where stock is null);

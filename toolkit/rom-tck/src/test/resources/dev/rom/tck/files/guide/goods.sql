-- name: scarce
select * from goods where stock < :below order by stock;

-- name: restock
update goods set stock = stock + :more where kind = :kind;

-- name: discard
delete from goods where stock is null returning id, name;

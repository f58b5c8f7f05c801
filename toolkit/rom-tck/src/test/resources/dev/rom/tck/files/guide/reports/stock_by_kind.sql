select kind, count(*) as items, sum(stock) as stock
from goods
where maker_id in (:makers)
group by kind
order by sum(stock) desc;

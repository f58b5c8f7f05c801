-- Companies by the views of all their posts.
select c.name, sum(json_extract(p.stats, '$.views')) as views
from companies c
join posts p on p.company_id = c.id
group by c.id, c.name
having sum(json_extract(p.stats, '$.views')) >= :least
order by views desc, c.id;

-- name: totals
select (select count(*) from users) as users,
       (select count(*) from users where active) as active_users,
       (select round(avg(age), 1) from users) as average_age,
       count(*) as posts,
       count(case when published then 1 end) as published_posts,
       coalesce(sum(views), 0) as views,
       (select count(*) from comments) as comments
from posts;

-- name: top_authors
select u.id, u.name, count(*) as posts, sum(p.views) as views,
       rank() over (order by sum(p.views) desc) as place
from users u
join posts p on p.user_id = u.id
where p.published
group by u.id, u.name
order by place, u.id
limit :top;

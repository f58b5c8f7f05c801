create table orders (id bigint primary key, user_id bigint, total int);
insert into orders values (1, 1, 250);

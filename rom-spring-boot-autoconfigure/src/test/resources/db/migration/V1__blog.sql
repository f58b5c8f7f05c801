create table users (id serial primary key, name varchar(50) not null unique, age int, settings json);
-- The reports gateway has the real table of this name. This one must stay empty.
create table orders (id bigint primary key, user_id bigint, total int);
insert into users (name, age) values ('Jane', 30);

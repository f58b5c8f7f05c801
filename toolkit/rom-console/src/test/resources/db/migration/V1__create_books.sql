create table books (id bigint primary key, title varchar(200) not null, pages int);
insert into books values (1, 'Emma', 474), (2, 'Ulysses', null);

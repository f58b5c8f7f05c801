create table notes (id bigint primary key, body varchar(40), parent_id bigint);

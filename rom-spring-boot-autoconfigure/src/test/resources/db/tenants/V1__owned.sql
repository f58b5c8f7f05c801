create table users (id serial primary key, tenant_id varchar(20) not null, name varchar(50), age int);

create table companies (
    id         bigint auto_increment primary key,
    name       varchar(100) not null unique,
    created_at datetime(6)  not null,
    updated_at datetime(6)  not null
) character set utf8mb4;

create table posts (
    id         bigint auto_increment primary key,
    company_id bigint       not null,
    title      varchar(200) not null,
    stats      json         not null,
    created_at datetime(6)  not null,
    updated_at datetime(6)  not null,
    foreign key (company_id) references companies (id) on delete cascade
) character set utf8mb4;

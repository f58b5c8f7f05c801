create table companies (
    id         integer primary key autoincrement,
    name       varchar(100) not null unique,
    created_at timestamp    not null,
    updated_at timestamp    not null
);

create table posts (
    id         integer primary key autoincrement,
    company_id bigint       not null references companies (id) on delete cascade,
    title      varchar(200) not null,
    stats      json         not null,
    created_at timestamp    not null,
    updated_at timestamp    not null
);

create index posts_company_id on posts (company_id);

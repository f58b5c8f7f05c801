select id, name from users where age >= :age order by name;

-- Sample content. The tables are new, so their generated keys count from 1.

insert into users (name, email, age, active) values
    ('Ada Sample', 'ada@example.com', 36, true),
    ('Ben Example', 'ben@example.com', 28, true),
    ('Chloé Placeholder', 'chloe@example.com', 45, true),
    ('Dev Dormant', 'dev@example.com', 17, false);

insert into profiles (user_id, bio, location, website) values
    (1, 'A made-up author who likes small queries.', 'Sampleton', 'https://example.com/ada'),
    (2, 'A made-up author who reads every statement.', 'Exampleville', null);

insert into categories (name) values ('Reading'), ('Writing'), ('Stores');

insert into tags (name) values
    ('associations'), ('basics'), ('changesets'), ('commands'), ('concurrency'),
    ('gateways'), ('records'), ('relations'), ('sql'), ('validation');

insert into posts (user_id, category_id, views, published, published_at, title, body) values
    (1, 1, 128, true, current_timestamp - interval '21' day, 'A relation is a query you can keep',
     'A relation is an immutable query on one table. Every method gives a new one, so a view such as published() is an ordinary method, and views chain.

Nothing is sent until you ask for rows. The panel on this page shows what was asked for.'),
    (2, 1, 342, true, current_timestamp - interval '16' day, 'The record is the query',
     'Name a component after an association and it is loaded. Leave a column out of the record and it is never selected.

This page maps one post to a record with an author, a category, tags and comments. Each of them costs one statement, however many rows there are.'),
    (3, 2, 215, true, current_timestamp - interval '11' day, 'Let a changeset read the form',
     'A changeset keeps the fields that you permit, casts them, and gathers every error before anything is written.

Try it: edit this post and empty its title. Then put the title back, change one word of the text, and see that the update leaves the other fields alone.'),
    (1, 2, 97, true, current_timestamp - interval '7' day, 'Counting views without losing any',
     'Reading a number, adding one and writing it back loses counts when two readers arrive together. Assign an expression instead, and the database does the sum.

Reload this page and look for the update among its statements.'),
    (2, 3, 64, true, current_timestamp - interval '3' day, 'When plain SQL says it best',
     'Some reports are clearest as SQL. Put the query in a file, and it becomes a view that is checked at start-up and maps to records like any other.

The statistics page is built that way, on a gateway of its own.'),
    (3, 3, 31, true, current_timestamp - interval '1' day, 'One association, two stores',
     'Start this blog with the redis or elasticsearch profile and search for something. The matches come from that store, and the posts from the SQL database, through the same kind of association as any other.'),
    (1, null, 0, false, null, 'Notes for a post on testing',
     'This one is a draft, so the front page and the search leave it out. Publish it to see it there.');

insert into post_tags (post_id, tag_id) values
    (1, 8), (1, 2), (2, 7), (2, 1), (2, 2), (3, 3), (3, 10), (4, 4), (4, 5), (5, 9), (5, 6), (6, 6), (6, 1);

insert into comments (post_id, user_id, body) values
    (2, 1, 'A sample comment. Its author was loaded along with all the others, in one statement.'),
    (2, 3, 'Add one of your own: the number of statements stays the same.'),
    (3, 2, 'A sample comment. An empty one is refused by a changeset too.');

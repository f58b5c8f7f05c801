-- Values as the first release writes them to SQLite, and a keyset cursor of it. Every later version must read these.
create table forms (
  id integer primary key, moment timestamp, wall datetime, day date, clock time, zoned text, token uuid, packed blob,
  price decimal(10, 2), exact text, flag boolean, stage text, span text, note json);

insert into forms values (
  1, '2026-01-31 12:00:00.123456789', '2026-03-29 02:30:00', '2024-02-29', '23:59:59.5', '08:15+05:30',
  '0190a3b2-7c4d-7e5f-8a6b-0c1d2e3f4a5b', x'00112233445566778899aabbccddeeff', 19.9, '12345678901234567890.0000000001',
  1, 'IN_REVIEW', 'PT1H30M', '{"text":"it''s \"é\"","pages":[1,2]}');

insert into forms values (
  2, '1969-12-31 23:59:59', '0001-01-01 00:00:00.001', '9999-12-31', '00:00:00', '00:00:01Z',
  '00000000-0000-0000-0000-000000000000', x'ffffffffffffffffffffffffffffffff', -3, '0.10',
  0, 'DRAFT', 'PT0S', '{"text":"","pages":[]}');

-- After row 1, in the order: moment descending, price, token, stage.
create table cursors (body text);
insert into cursors values ('AQsAAAAeMjAyNi0wMS0zMVQxMjowMDowMC4xMjM0NTY3ODlaBQAAAAUxOS45MAoAAAAkMDE5MGEzYjItN2M0ZC03ZTVmLThhNmItMGMxZDJlM2Y0YTViAQAAAAlJTl9SRVZJRVcCAAAAATExGiYD');

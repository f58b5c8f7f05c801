rom:
  gateways:
    default:
      sql:
        locations: classpath:queries
        queries:
          users:
            head_count: select count(*) as n from {table}
            engine: select 'any' as name
            engine.h2: >
              select 'h2' as name
              from users where id = :id

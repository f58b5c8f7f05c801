rules:
  - !SHARDING
    tables:
      users:
        actualDataNodes: ds_${0..1}.users
        databaseStrategy:
          standard: { shardingColumn: id, shardingAlgorithmName: by_id }
      orders:
        actualDataNodes: ds_${0..1}.orders_${0..1}
        databaseStrategy:
          standard: { shardingColumn: user_id, shardingAlgorithmName: by_user }
        tableStrategy:
          standard: { shardingColumn: id, shardingAlgorithmName: order_tables }
        keyGenerateStrategy: { column: id, keyGeneratorName: snowflake }
      visits:
        actualDataNodes: ds_${0..1}.visits
        databaseStrategy:
          standard: { shardingColumn: user_id, shardingAlgorithmName: by_user }
    autoTables:
      gauges:
        actualDataSources: ds_0,ds_1
        shardingStrategy:
          standard: { shardingColumn: id, shardingAlgorithmName: hashed }
    shardingAlgorithms:
      by_id:
        type: INLINE
        props:
          algorithm-expression: ds_${id % 2}
          allow-range-query-with-inline-sharding: true
      by_user:
        type: INLINE
        props:
          algorithm-expression: ds_${user_id % 2}
      order_tables:
        type: INLINE
        props:
          algorithm-expression: orders_${id % 2}
          allow-range-query-with-inline-sharding: true
      hashed:
        type: HASH_MOD
        props: { sharding-count: 2 }
    keyGenerators:
      snowflake: { type: SNOWFLAKE }
  - !BROADCAST
    tables: [countries]
  - !SINGLE
    tables: [ds_1.public.settings]

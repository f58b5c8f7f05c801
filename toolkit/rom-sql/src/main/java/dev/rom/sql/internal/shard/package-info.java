/** The dialect of Apache ShardingSphere-JDBC over PostgreSQL. */
@NullMarked
package dev.rom.sql.internal.shard;

import org.jspecify.annotations.NullMarked;

package dev.rom.benchmarks.library;

import dev.rom.benchmarks.library.jimmer.Jimmer;
import dev.rom.benchmarks.workload.Library;
import dev.rom.tck.server.TestDatabase;
import javax.sql.DataSource;

/** The libraries that are measured. */
public enum Contender {
    /** The baseline. On a store without SQL it stands for the bare client. */
    JDBC("JDBC"),
    ROM("ROM"),
    JDBC_CLIENT("JdbcClient"),
    SPRING_DATA("Spring Data JDBC"),
    HIBERNATE("Hibernate"),
    JOOQ("jOOQ"),
    JDBI("Jdbi"),
    MYBATIS("MyBatis"),
    JIMMER("Jimmer");

    private final String label;

    Contender(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public boolean isPeer() {
        return this != JDBC && this != ROM;
    }

    public Library open(DataSource pool, TestDatabase kind) {
        return switch (this) {
            case JDBC -> new Jdbc(pool, kind);
            case ROM -> new RomLibrary(pool, kind);
            case JDBC_CLIENT -> new SpringJdbcClient(pool, kind);
            case SPRING_DATA -> new SpringDataJdbc(pool);
            case HIBERNATE -> new Hibernate(pool);
            case JOOQ -> new Jooq(pool, kind);
            case JDBI -> new JdbiLibrary(pool, kind);
            case MYBATIS -> new MyBatis(pool, kind);
            case JIMMER -> new Jimmer(pool, kind);
        };
    }
}

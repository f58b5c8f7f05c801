package dev.rom.sql;

import dev.rom.sql.internal.route.Routes;
import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/** Recognises the data sources that lead to more than one place, also behind a proxy. */
final class Routing {
    private Routing() {}

    /** Returns null for an ordinary data source. */
    static @Nullable Routes of(DataSource dataSource) {
        return find(dataSource, TenantDataSource.class)
                .map(TenantDataSource::routes)
                .or(() -> find(dataSource, ReplicatedDataSource.class).map(ReplicatedDataSource::routes))
                .orElse(null);
    }

    static <T> Optional<T> find(DataSource dataSource, Class<T> type) {
        // Such a one answers for its present target only.
        if (dataSource instanceof AbstractRoutingDataSource) {
            return Optional.empty();
        }
        try {
            return dataSource.isWrapperFor(type) ? Optional.of(dataSource.unwrap(type)) : Optional.empty();
        } catch (SQLException | RuntimeException cannotTell) {
            return Optional.empty();
        }
    }
}

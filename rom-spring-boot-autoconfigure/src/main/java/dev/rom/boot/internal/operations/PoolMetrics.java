package dev.rom.boot.internal.operations;

import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.metrics.micrometer.MicrometerMetricsTrackerFactory;
import dev.rom.boot.internal.gateway.BeanNames;
import dev.rom.boot.internal.gateway.ConfiguredGateways;
import dev.rom.boot.internal.sql.RoutedSources;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.jdbc.DataSourceUnwrapper;

/** Publishes the metrics of the gateways' pools. Spring Boot does the same only when there is a default data source. */
public final class PoolMetrics implements MeterBinder {
    private final ConfiguredGateways gateways;
    private final ListableBeanFactory beans;

    public PoolMetrics(ConfiguredGateways gateways, ListableBeanFactory beans) {
        this.gateways = gateways;
        this.beans = beans;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Stream<HikariDataSource> own = gateways.names().stream()
                .map(BeanNames::dataSource)
                .filter(bean -> beans.containsBean(bean) && beans.isTypeMatch(bean, DataSource.class))
                .map(bean -> DataSourceUnwrapper.unwrap(
                        beans.getBean(bean, DataSource.class), HikariConfigMXBean.class, HikariDataSource.class));
        // Asking for a gateway's data source makes the pools behind it, so that comes first.
        Stream.concat(own.toList().stream(), beans.getBean(RoutedSources.class).pools().stream())
                .forEach(pool -> {
                    if (pool != null && pool.getMetricRegistry() == null && pool.getMetricsTrackerFactory() == null) {
                        pool.setMetricsTrackerFactory(new MicrometerMetricsTrackerFactory(registry));
                    }
                });
    }
}

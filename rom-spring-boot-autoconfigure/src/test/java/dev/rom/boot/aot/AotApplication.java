package dev.rom.boot.aot;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.boot.RomScan;
import dev.rom.boot.blog.Users;
import dev.rom.boot.shop.Customers;
import dev.rom.boot.shop.OrderRepository;
import dev.rom.boot.shop.Orders;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

@RomScan({"dev.rom.boot.blog", "dev.rom.boot.shop"})
@SpringBootApplication(
        excludeName = "org.springframework.boot.elasticsearch.autoconfigure.ElasticsearchRestClientAutoConfiguration")
public class AotApplication {
    @Bean
    Long ordersAtStart(Orders orders, @Qualifier("reports") PlatformTransactionManager manager) {
        return new TransactionTemplate(manager).execute(status -> orders.count());
    }

    public static void main(String[] args) {
        try (ConfigurableApplicationContext context = SpringApplication.run(AotApplication.class, args)) {
            assertThatThrownBy(() -> context.getBean(OrderRepository.class).createThenFail(2))
                    .hasMessage("on purpose");
            System.out.println("generated=" + AotDetector.useGeneratedArtifacts()
                    + " atStart=" + context.getBean("ordersAtStart")
                    + " "
                    + context.getBean(Customers.class)
                            .mapTo(OrderRepository.Customer.class)
                            .one()
                    + " "
                    + context.getBean(Users.class)
                            .mapWith("greeting", String.class)
                            .one()
                    + " users="
                    + context.getBean(JdbcClient.class)
                            .sql("select count(*) from users")
                            .query(Long.class)
                            .single()
                    + " pool="
                    + context.getBean("reportsDataSource", HikariDataSource.class)
                            .getMaximumPoolSize());
        }
    }
}

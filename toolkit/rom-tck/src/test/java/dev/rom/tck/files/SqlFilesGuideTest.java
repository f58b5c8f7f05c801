package dev.rom.tck.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Page;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.sql.SqlFiles;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.files.Shop.Goods;
import dev.rom.tck.files.Shop.Kind;
import dev.rom.tck.files.Shop.Makers;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class SqlFilesGuideTest {
    // example: sql-files-report
    public record Stock(Kind kind, long items, long stock) {}

    @Dataset(infer = false)
    public static final class Reports extends SqlRelation<Reports> {
        public List<Stock> stockByKind(List<Long> makers) {
            return query("stock_by_kind", Map.of("makers", makers))
                    .mapTo(Stock.class)
                    .toList();
        }
    }
    // end example

    record Good(long id, String name) {}

    @Test
    void theGuidesExamplesWork() {
        try (Shop shop = new Shop(TestDatabase.H2)) {
            DataSource dataSource = shop.database.dataSource();
            // example: sql-files-settings
            SqlFiles files = SqlFiles.defaults()
                    .locations("classpath:dev/rom/tck/files/guide")
                    .queries("reports", Map.of("head_count", "select count(*) as n from {schema}.goods"))
                    .preprocessor((relation, query, sql) -> sql.replace("{schema}", "public"));
            SqlGateway gateway = SqlGateway.builder(dataSource).sqlFiles(files).build();
            // end example
            Container rom = Rom.container(
                    config -> config.gateway("default", gateway).register(Makers.class, Goods.class, Reports.class));
            Goods goods = rom.relation(Goods.class);

            // example: sql-files-view
            Goods scarce = goods.query("scarce", Map.of("below", 45));
            Page<Struct> page =
                    scarce.where(goods.kind.eq(Kind.FRUIT)).combine(goods.maker).page(1, 20);
            // end example
            assertThat(Shop.names(page.items())).containsExactly("pear", "fig");

            // example: sql-files-writes
            record Restock(Kind kind, int more) {}

            long changed = goods.execute("restock", new Restock(Kind.TOOL, 5));
            List<Good> gone = goods.executeReturning("discard", Map.of(), Good.class);
            // end example
            assertThat(changed).isEqualTo(2);
            assertThat(gone).containsExactly(new Good(6, "odd"));

            Reports reports = rom.relation(Reports.class);
            assertThat(reports.stockByKind(List.of(2L)))
                    .containsExactlyInAnyOrder(new Stock(Kind.TOOL, 2, 40), new Stock(Kind.FRUIT, 1, 40));
            assertThat(reports.query("head_count").mapTo(Long.class).one()).isEqualTo(5);
        }
    }
}

package dev.rom.tck.files;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Configuration;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.schema.Converter;
import dev.rom.core.spi.StatementListener;
import dev.rom.sql.SqlFiles;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A small database, and containers on it with the queries of a case. */
final class Shop implements AutoCloseable {
    enum Kind {
        FRUIT,
        TOOL
    }

    record Code(String text) {}

    public static final class Makers extends SqlRelation<Makers> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Association<Goods> goods = hasMany("goods", Goods.class);
    }

    public static final class Goods extends SqlRelation<Goods> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> name = attribute("name", String.class);
        final Attribute<Kind> kind = attribute("kind", Kind.class);
        final Attribute<Integer> stock = attribute("stock", Integer.class);
        final Attribute<Instant> addedAt = attribute("added_at", Instant.class);
        final Association<Makers> maker = belongsTo("maker", Makers.class);
    }

    @Dataset(infer = false)
    public static final class Reports extends SqlRelation<Reports> {}

    static final Instant NOON = Instant.parse("2024-03-10T12:00:00Z");

    final Database database;
    final List<String> sent = new ArrayList<>();

    Shop(TestDatabase kind) {
        database = kind.create();
        database.execute(
                SqlBackend.translate(kind, "create table makers (id {id}, name varchar(20))"),
                SqlBackend.translate(
                        kind,
                        "create table goods (id {id}, maker_id bigint, name varchar(20) unique, kind varchar(10),"
                                + " stock int, added_at {instant}, foreign key (maker_id) references makers (id))"),
                "insert into makers (id, name) values (1, 'Acme'), (2, 'Bolt')",
                "insert into goods (id, maker_id, name, kind, stock) values (1, 1, 'pear', 'FRUIT', 30), (2, 1, 'apple', 'FRUIT', 50),"
                        + " (3, 2, 'saw', 'TOOL', 10), (4, 2, 'fig', 'FRUIT', 40), (5, 2, 'axe', 'TOOL', 20), (6, null, 'odd', null, null)");
    }

    /** Starts a container in which both goods and reports have these queries, given as names and texts in turn. */
    Container with(String... namesAndTexts) {
        Map<String, String> queries = new LinkedHashMap<>();
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            queries.put(namesAndTexts[i], namesAndTexts[i + 1]);
        }
        return start(SqlFiles.defaults().queries("goods", queries).queries("reports", queries), config -> {});
    }

    Container start(SqlFiles files, Consumer<Configuration> more) {
        return Rom.container(config -> more.accept(config.gateway(
                        "default",
                        SqlGateway.builder(database.dataSource())
                                .sqlFiles(files)
                                .build())
                .register(Makers.class, Goods.class, Reports.class)
                .converter(Converter.of(Code.class, String.class, Code::new, Code::text))
                .listener(event -> {
                    sent.add(event.text());
                    return StatementListener.Completion.NONE;
                })));
    }

    static List<Object> names(Relation<?> view) {
        return names(view.toList());
    }

    static List<Object> names(List<Struct> rows) {
        return rows.stream().map(row -> row.get("name")).toList();
    }

    @Override
    public void close() {
        database.close();
    }
}

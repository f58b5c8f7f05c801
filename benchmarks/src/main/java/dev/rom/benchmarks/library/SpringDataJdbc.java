package dev.rom.benchmarks.library;

import static org.springframework.data.relational.core.query.Criteria.where;
import static org.springframework.data.relational.core.query.Query.query;

import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.data.annotation.Id;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.JdbcAggregateTemplate;
import org.springframework.data.jdbc.core.mapping.JdbcMappingContext;
import org.springframework.data.jdbc.repository.config.AbstractJdbcConfiguration;
import org.springframework.data.relational.core.mapping.MappedCollection;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Spring Data JDBC through its aggregate template, which spares it a repository's proxy and read-only transaction. */
final class SpringDataJdbc implements Library {

    private static final Sort BY_ID = Sort.by("id");

    @Table("items")
    record ItemEntity(
            @Id @Nullable Long id,
            String name,
            String email,
            int quantity,
            BigDecimal price,
            boolean active,
            double score,
            LocalDateTime createdAt) {

        static ItemEntity of(NewItem item) {
            return new ItemEntity(
                    null,
                    item.name(),
                    item.email(),
                    item.quantity(),
                    item.price(),
                    item.active(),
                    item.score(),
                    item.createdAt());
        }
    }

    @Table("users")
    record UserEntity(
            @Id long id,
            String name,
            @MappedCollection(idColumn = "user_id") Set<PostEntity> posts) {}

    @Table("posts")
    record PostEntity(
            @Id long id,
            String title,
            @MappedCollection(idColumn = "post_id") Set<CommentEntity> comments) {}

    @Table("comments")
    record CommentEntity(@Id long id, String body) {}

    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    private final JdbcAggregateTemplate template;
    private final TransactionTemplate transactions;

    SpringDataJdbc(DataSource pool) {
        context.registerBean(NamedParameterJdbcTemplate.class, () -> new NamedParameterJdbcTemplate(pool));
        context.register(AbstractJdbcConfiguration.class);
        context.refresh();
        context.getBean(JdbcMappingContext.class).setForceQuote(false);
        this.template = context.getBean(JdbcAggregateTemplate.class);
        this.transactions = new TransactionTemplate(new JdbcTransactionManager(pool));
    }

    @Override
    public Object byKey(long id) {
        return Objects.requireNonNull(template.findById(id, ItemEntity.class));
    }

    @Override
    public List<?> view(long after, boolean active, int quantity) {
        return template.findAll(
                query(where("id")
                                .greaterThan(after)
                                .and("active")
                                .is(active)
                                .and("quantity")
                                .greaterThanOrEquals(quantity))
                        .sort(BY_ID)
                        .limit(20),
                ItemEntity.class);
    }

    @Override
    public List<?> records(long first, long last) {
        return template.findAll(query(where("id").between(first, last)).sort(BY_ID), ItemEntity.class);
    }

    @Override
    public boolean hasUntypedRows() {
        return false;
    }

    @Override
    public List<?> untyped(long first, long last) {
        throw new UnsupportedOperationException();
    }

    @Override
    public List<?> nested(long first, long last) {
        return template.findAll(query(where("id").between(first, last)).sort(BY_ID), UserEntity.class);
    }

    @Override
    public Object create(NewItem item) {
        return template.insert(ItemEntity.of(item));
    }

    @Override
    public void insertAll(List<NewItem> items) {
        createAll(items);
    }

    @Override
    public List<?> createAll(List<NewItem> items) {
        return transactions.execute(
                status -> template.insertAll(items.stream().map(ItemEntity::of).toList()));
    }

    @Override
    public void close() {
        context.close();
    }
}

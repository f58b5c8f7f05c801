package dev.rom.benchmarks.library;

import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.Tuple;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;

/** Hibernate at its leanest: stateless sessions, projections to records, join fetching and a pooled sequence. */
final class Hibernate implements Library {

    private static final String SELECT = "select id, name, email, quantity, price, active, score, createdAt from Item";
    private static final String VIEW =
            SELECT + " where id > ?1 and active = ?2 and quantity >= ?3 order by id limit 20";
    private static final String RANGE = SELECT + " where id between ?1 and ?2 order by id";
    private static final String TUPLES =
            "select id as id, name as name, email as email, quantity as quantity, price as price,"
                    + " active as active, score as score, createdAt as createdAt from Item where id between ?1 and ?2 order by id";
    private static final String NESTED =
            "from User u left join fetch u.posts p left join fetch p.comments where u.id between ?1 and ?2 order by u.id";

    @Entity(name = "Item")
    @Table(name = "items")
    @SuppressWarnings("NullAway.Init") // Hibernate sets the fields
    static class ItemEntity {
        @Id
        @GeneratedValue(generator = "item_ids")
        @SequenceGenerator(name = "item_ids", sequenceName = "item_ids", allocationSize = 1000)
        Long id;

        String name;
        String email;
        int quantity;
        BigDecimal price;
        boolean active;
        double score;

        @Column(name = "created_at")
        LocalDateTime createdAt;

        static ItemEntity of(NewItem item) {
            ItemEntity entity = new ItemEntity();
            entity.name = item.name();
            entity.email = item.email();
            entity.quantity = item.quantity();
            entity.price = item.price();
            entity.active = item.active();
            entity.score = item.score();
            entity.createdAt = item.createdAt();
            return entity;
        }
    }

    @Entity(name = "User")
    @Table(name = "users")
    @SuppressWarnings("NullAway.Init")
    static class UserEntity {
        @Id
        long id;

        String name;

        @OneToMany(mappedBy = "user")
        Set<PostEntity> posts;
    }

    @Entity(name = "Post")
    @Table(name = "posts")
    @SuppressWarnings("NullAway.Init")
    static class PostEntity {
        @Id
        long id;

        String title;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "user_id")
        UserEntity user;

        @OneToMany(mappedBy = "post")
        Set<CommentEntity> comments;
    }

    @Entity(name = "Comment")
    @Table(name = "comments")
    @SuppressWarnings("NullAway.Init")
    static class CommentEntity {
        @Id
        long id;

        String body;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "post_id")
        PostEntity post;
    }

    private final SessionFactory sessions;

    Hibernate(DataSource pool) {
        Configuration configuration = new Configuration()
                .addAnnotatedClasses(ItemEntity.class, UserEntity.class, PostEntity.class, CommentEntity.class)
                .setProperty(AvailableSettings.JAVA_TIME_USE_DIRECT_JDBC, true)
                .setProperty(AvailableSettings.JAKARTA_VALIDATION_MODE, "none");
        configuration.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, pool);
        this.sessions = configuration.buildSessionFactory();
    }

    @Override
    public Object byKey(long id) {
        return sessions.fromStatelessSession(session -> session.get(ItemEntity.class, id));
    }

    @Override
    public List<Item> view(long after, boolean active, int quantity) {
        return sessions.fromStatelessSession(session -> session.createSelectionQuery(VIEW, Item.class)
                .setParameter(1, after)
                .setParameter(2, active)
                .setParameter(3, quantity)
                .getResultList());
    }

    @Override
    public List<Item> records(long first, long last) {
        return range(RANGE, Item.class, first, last);
    }

    @Override
    public List<Tuple> untyped(long first, long last) {
        return range(TUPLES, Tuple.class, first, last);
    }

    @Override
    public List<?> nested(long first, long last) {
        return range(NESTED, UserEntity.class, first, last);
    }

    @Override
    public Object create(NewItem item) {
        ItemEntity entity = ItemEntity.of(item);
        // One statement needs no transaction, and the others have none either.
        sessions.inStatelessSession(session -> session.insert(entity));
        return entity;
    }

    @Override
    public void insertAll(List<NewItem> items) {
        createAll(items);
    }

    @Override
    public List<?> createAll(List<NewItem> items) {
        List<ItemEntity> entities = items.stream().map(ItemEntity::of).toList();
        sessions.inStatelessTransaction(session -> session.insertMultiple(entities));
        return entities;
    }

    @Override
    public void close() {
        sessions.close();
    }

    private <T> List<T> range(String query, Class<T> type, long first, long last) {
        return sessions.fromStatelessSession(session -> session.createSelectionQuery(query, type)
                .setParameter(1, first)
                .setParameter(2, last)
                .getResultList());
    }
}

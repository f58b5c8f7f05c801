package dev.rom.tck.internal.suite;

import static dev.rom.core.spi.Capability.DISTINCT;
import static dev.rom.core.spi.Capability.SUBQUERY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.rom.core.Struct;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UsageException;
import dev.rom.core.spi.StatementEvent;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.blog.Posts;
import dev.rom.tck.internal.suite.blog.Users;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

/** What is selected, and what rows are mapped to. */
public abstract class ProjectingSuite extends BlogSuite {
    record Name(int id, String name) {}

    record Aged(String name, int age) {}

    record MaybeAged(Optional<Long> age) {}

    record Address(String city, @Nullable String street) {}

    record Resident(String name, @Nullable Address address) {}

    record Typo(long id, String nmae, LocalDate age) {}

    record Whole(int price) {}

    record City(String addressCity) {}

    /** Has a constructor for one attribute and a setter for another. */
    public static final class Bean {
        private final long id;
        private String addressCity = "";

        public Bean(long id) {
            this.id = id;
        }

        public void setAddressCity(String addressCity) {
            this.addressCity = addressCity;
        }
    }

    protected ProjectingSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void aRowIsAStructEqualToOneBuiltFromAMap() {
        Struct row = users.byPk(4).select(users.name, users.age).one();
        assertThat(row).isEqualTo(Struct.of(row("age", null, "name", "Di"))).hasToString("users{name=Di, age=null}");
        assertThatThrownBy(() -> row.get(users.id))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("'id'", "name, age");
    }

    @Test
    void attributesComeBackAsTheirDeclaredTypes() {
        Struct post = posts.byPk(1).one();
        assertThat(post.get(posts.status)).isEqualTo(Posts.Status.PUBLISHED);
        assertThat(post.get(posts.price)).isEqualTo(new BigDecimal("1.10"));
        assertThat(post.get(posts.writtenAt)).isEqualTo(START.plusSeconds(1));
    }

    @Test
    void aProjectionCanBeExtendedNarrowedAndRenamed() {
        assertThat(users.byPk(1).select("name").selectAppend(users.age).one().names())
                .containsExactly("name", "age");
        assertThat(tags.byPk(1).omit(tags.id).one().names()).containsExactly("name");
        assertThat(tags.rename(tags.name, "label")
                        .where(tags.name.eq("sql"))
                        .one()
                        .toMap())
                .containsExactly(entry("id", 2L), entry("label", "sql"));
    }

    @Test
    void aRecordSelectsOnlyItsComponents() {
        List<StatementEvent> sent = statements(
                () -> assertThat(users.byPk(1).mapTo(Name.class).one()).isEqualTo(new Name(1, "Ann")));
        assertThat(sent)
                .singleElement()
                .extracting(StatementEvent::text)
                .asString()
                .doesNotContainIgnoringCase("address");
    }

    @Test
    void nullIntoAPrimitiveNamesTheAttribute() {
        assertThatThrownBy(() -> users.byPk(4).mapTo(Aged.class).one())
                .isInstanceOf(ConversionException.class)
                .hasMessageContainingAll("'age'", "'users'", "Aged.age", "NULL");
        assertThat(users.byPk(4).mapTo(MaybeAged.class).one().age()).isEmpty();
        assertThat(users.byPk(1).mapTo(MaybeAged.class).one().age()).contains(30L);
    }

    @Test
    void aNumberThatWouldLoseSomethingIsAnError() {
        assertThatThrownBy(() -> posts.byPk(1).mapTo(Whole.class).one())
                .isInstanceOf(DataAccessException.class)
                .hasMessageContaining("posts");
    }

    @Test
    void aRecordThatDoesNotFitSaysWhyAndSuggests() {
        assertThatThrownBy(() -> users.mapTo(Typo.class).toList())
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll(
                        "Record Typo has a component 'nmae'",
                        "Did you mean 'name'?",
                        "Associations: posts",
                        "not LocalDate");
    }

    @Test
    void flatColumnsFillAnEmbeddedRecord() {
        assertThat(users.offset(2).mapTo(Resident.class).toList())
                .containsExactly(new Resident("Cy", new Address("Oslo", null)), new Resident("Di", null));
    }

    @Test
    void aClassIsBuiltByItsConstructorAndItsSetters() {
        Bean bob = users.byPk(2).mapTo(Bean.class).one();
        assertThat(bob.id).isEqualTo(2);
        assertThat(bob.addressCity).isEqualTo("Rome");
    }

    @Test
    void oneAttributeMapsToAValue() {
        assertThat(users.byPk(1).select(users.age).mapTo(Long.class).one()).isEqualTo(30L);
        assertThat(users.order(users.id).pluck(users.age)).containsExactly(30, 30, 17, null);
        assertThatThrownBy(() -> users.mapTo(String.class).toList())
                .hasMessageContaining("exactly one selected attribute");
    }

    @Test
    void rowsCanBeReadIntoAMapByAKeyThatIsNotSelected() {
        assertThat(users.adults().order(users.id).mapTo(Name.class).toMap(users.addressCity))
                .containsExactly(entry("Oslo", new Name(1, "Ann")), entry("Rome", new Name(2, "Bob")));
        assertThat(posts.toMapOfLists(posts.status).get(Posts.Status.PUBLISHED)).hasSize(3);
        assertThatThrownBy(() -> users.toMap(users.age))
                .isInstanceOf(TooManyRowsException.class)
                .hasMessageContainingAll("same 'age'", "toMapOfLists");
    }

    /** Pitfall R6. */
    @Test
    void distinctRowsAreCountedAsTheyAreRead() {
        requires(DISTINCT, SUBQUERY);
        Users ages = users.select(users.age).distinct();
        assertThat(ages.order(users.age).pluck(users.age)).containsExactly(17, 30, null);
        assertThat(ages.count()).isEqualTo(3);
        assertThat(ages.limit(1).pluck(users.age)).containsExactly(17);
        assertThat(users.adults().distinct().mapTo(MaybeAged.class).count()).isEqualTo(1);
        assertThat(users.distinct().mapTo(City.class).toList()).hasSize(3);
        assertThatThrownBy(() -> ages.order(users.name).toList()).hasMessageContaining("only by what it selects");
    }
}

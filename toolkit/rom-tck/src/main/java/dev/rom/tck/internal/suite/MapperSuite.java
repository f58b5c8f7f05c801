package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Commands;
import dev.rom.core.Configuration;
import dev.rom.core.Mapper;
import dev.rom.core.Rows;
import dev.rom.core.Struct;
import dev.rom.core.error.UsageException;
import dev.rom.core.spi.Capability;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.blog.Comments;
import dev.rom.tck.internal.suite.blog.PostTags;
import dev.rom.tck.internal.suite.blog.Posts;
import dev.rom.tck.internal.suite.blog.Profiles;
import dev.rom.tck.internal.suite.blog.Tags;
import dev.rom.tck.internal.suite.blog.Users;
import dev.rom.transform.Coercions;
import dev.rom.transform.Mapping;
import dev.rom.transform.Transform;
import dev.rom.transform.TransformException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Functions, transformations and declarative mappings on the rows of reads and of commands. */
public abstract class MapperSuite extends Suite {
    record Address(String city, @Nullable String street) {}

    record Resident(
            long id, String name, boolean active, @Nullable Address address) {}

    record Card(String label, List<String> titles) {}

    record Person(String fullName, Address home) {}

    /** Is found by its class's name. */
    static final class NameTagMapper implements Mapper.EachRow<String> {
        @Override
        public String map(Struct row) {
            return "<" + row.get("name") + ">";
        }
    }

    private Users users = new Users();
    private Posts posts = new Posts();

    protected MapperSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    final List<String> tables() {
        return BlogSuite.TABLES;
    }

    @Override
    final void configure(Configuration config) {
        config.register(Users.class, Profiles.class, Posts.class, Comments.class, Tags.class, PostTags.class)
                .register(NameTagMapper.class)
                .mapper(Users.class, "shout", Mapper.eachRow(row -> row.with("name", row.get("name") + "!")))
                .instance(Mapper.of(Mapping.rows().rename("title", "name")).named(Posts.class, "titled"));
    }

    @BeforeEach
    final void fill() {
        clear();
        users = relation(Users.class);
        posts = relation(Posts.class);
        // spotless:off
        insert(users, "id, name, age, active, address_city, address_street",
                1, "Ann", 30, true, "Oslo", "Main St",
                2, "Bob", 17, false, null, null);
        // spotless:on
        insert(posts, "id, user_id, title", 1, 1, "a1", 2, 1, "a2", 3, 2, "b1");
    }

    @Test
    void functionsOfRowsAndOfAllRowsChainInOrder() {
        Rows<String> names = users.order(users.id).map(row -> String.valueOf(row.get(users.name)));
        assertThat(names.map(String::length).toList()).containsExactly(3, 3);
        assertThat(names.mapAll(all -> List.of(String.join("+", all)))
                        .map(text -> text + ".")
                        .one())
                .isEqualTo("Ann+Bob.");
        assertThat(names.toList()).containsExactly("Ann", "Bob");
        assertThat(names.from(users.adults()).toList()).containsExactly("Ann");
    }

    @Test
    void aTransformationMapsRowsOneByOneOrTogether() {
        assertThat(users.byPk(1)
                        .select(users.name, users.addressCity)
                        .asMaps()
                        .map(Transform.row().rename("address_city", "city").nest("home", "city"))
                        .one())
                .isEqualTo(Map.of("name", "Ann", "home", Map.of("city", "Oslo")));
        assertThat(posts.order(posts.id)
                        .select(posts.userId, posts.title)
                        .asMaps()
                        .mapAll(Transform.rows().group("posts", "title"))
                        .toList())
                .containsExactly(
                        Map.of("user_id", 1L, "posts", List.of(Map.of("title", "a1"), Map.of("title", "a2"))),
                        Map.of("user_id", 2L, "posts", List.of(Map.of("title", "b1"))));
    }

    @Test
    void aDeclarativeMappingThatMergesNoRowsStreams() {
        Rows<Person> people = users.byPk(1)
                .mapWith(Mapping.rows()
                        .rename("name", "full_name")
                        .wrap("home", home -> home.stripPrefix("address_"))
                        .model(Person.class));
        Person ann = new Person("Ann", new Address("Oslo", "Main St"));
        assertThat(people.one()).isEqualTo(ann);
        assertThat(people.<List<Person>>stream(Stream::toList)).containsExactly(ann);
    }

    @Test
    void aDeclarativeMappingThatFoldsSeesAllRowsAndRefusesAStream() {
        Rows<Card> cards = posts.where(posts.userId.eq(1L))
                .order(posts.id)
                .select(posts.userId, posts.title)
                .mapWith(Mapping.rows()
                        .rename("user_id", "label")
                        .coerce("label", Coercions.toText())
                        .fold("titles", "title")
                        .model(Card.class));
        Card card = new Card("1", List.of("a1", "a2"));
        assertThat(cards.one()).isEqualTo(card);
        assertThat(cards.first()).contains(card);
        assertThatThrownBy(cards::stream).isInstanceOf(UsageException.class).hasMessageContaining("all rows at once");
    }

    @Test
    void aMappingReachesIntoCombinedRows() {
        Users author = users.byPk(1).select(users.name).combine(users.posts, p -> p.select(p.title));
        assertThat(author.mapWith(Mapping.rows().embedded("posts", post -> post.rename("title", "t")))
                        .one())
                .isEqualTo(Map.of("name", "Ann", "posts", List.of(Map.of("t", "a1"), Map.of("t", "a2"))));
    }

    @Test
    void registeredMappersAreFoundAndChainedByName() {
        assertThat(users.byPk(1).mapWith("name_tag", String.class).one()).isEqualTo("<Ann>");
        assertThat(users.byPk(1).mapWith(List.of("shout", "name_tag"), String.class).<List<String>>stream(
                        Stream::toList))
                .containsExactly("<Ann!>");
        assertThat(posts.byPk(3)
                        .mapWith(List.of("titled", "name_tag"), String.class)
                        .one())
                .isEqualTo("<b1>");
    }

    @Test
    void aMapperThatIsUnknownOrGivesTheWrongTypeIsNamed() {
        assertThatThrownBy(() -> users.mapWith("shuot", Struct.class))
                .hasMessageContainingAll("'shuot'", "Did you mean 'shout'");
        assertThatThrownBy(() -> posts.mapWith("shout", Struct.class))
                .hasMessageContainingAll("'shout'", "posts", "titled");
        assertThatThrownBy(() -> users.mapWith("name_tag", Long.class).toList())
                .hasMessageContainingAll("'name_tag'", "String", "Long");
        assertThatThrownBy(() -> users.mapWith(List.of("name_tag", "shout"), Struct.class)
                        .toList())
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("must give Structs or Maps");
    }

    @Test
    void mappersApplyToTheResultsOfCommands() {
        assertThat(users.mapWith("name_tag", String.class)
                        .commands()
                        .create(row("id", 7, "name", "Cy", "active", true)))
                .isEqualTo("<Cy>");
        assertThat(users.byPk(7).mapWith("name_tag", String.class).commands().update(row("name", "Di")))
                .contains("<Di>");
        assertThat(users.byPk(7).mapWith("name_tag", String.class).commands().delete())
                .contains("<Di>");
        assertThat(posts.mapAll(all -> List.of(all.size()))
                        .commands()
                        .createAll(List.of(row("id", 8, "title", "x"), row("id", 9, "title", "y"))))
                .containsExactly(2);
    }

    @Test
    void aCommandWhoseMapperFailsWritesNothing() {
        requires(Capability.TRANSACTIONS);
        Map<String, @Nullable Object> cy = row("id", 7, "name", "Cy", "active", true);
        assertThatThrownBy(() -> users.mapWith(Mapping.rows().coerce("name", Coercions.toInteger()))
                        .commands()
                        .create(cy))
                .isInstanceOf(TransformException.class)
                .hasMessageContaining("name");
        assertThatThrownBy(() -> users.mapAll(all -> List.of()).commands().create(cy))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("0 results");
        assertThat(users.count()).isEqualTo(2);
    }

    @Test
    void anEmbeddedRecordIsWrittenToAndReadFromFlatColumns() {
        Commands<Resident> residents = users.mapTo(Resident.class).commands();
        Resident cy = new Resident(7, "Cy", true, new Address("Rome", null));
        Resident di = new Resident(8, "Di", true, null);
        assertThat(residents.createAll(List.of(cy, di))).containsExactly(cy, di);
        assertThat(users.byPk(7).one().get(users.addressCity)).isEqualTo("Rome");

        users.byPk(1).update(Map.of("address", new Address("Bern", null)));
        assertThat(users.byPk(1).mapTo(Resident.class).one().address()).isEqualTo(new Address("Bern", null));
    }

    @Test
    void aStructIsAPlainJsonObjectInBothDirections() {
        JsonMapper json = JsonMapper.builder().build();
        Struct ann = users.byPk(1)
                .select(users.name, users.age)
                .combine(users.posts, p -> p.select(p.title))
                .one();
        assertThat(json.writeValueAsString(ann))
                .isEqualTo("{\"name\":\"Ann\",\"age\":30,\"posts\":[{\"title\":\"a1\"},{\"title\":\"a2\"}]}");

        Struct input = json.readValue("{\"id\":7,\"name\":\"Cy\",\"active\":true,\"age\":null}", Struct.class);
        assertThat(users.mapTo(Resident.class).commands().create(input)).isEqualTo(new Resident(7, "Cy", true, null));
    }
}

package dev.rom.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.rom.core.memory.MemoryGateway;
import dev.rom.transform.Mapping;
import dev.rom.transform.Transform;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MapperExamplesTest {
    static final class Users extends Relation<Users> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> name = attribute("name", String.class);
        final Attribute<String> addressCity = attribute("address_city", String.class);
        final Attribute<String> addressStreet = attribute("address_street", String.class);
    }

    // example: mappers-embedded-records
    record Address(String city, String street) {}

    record User(long id, String name, Address address) {}
    // end example

    record Town(String city, List<String> residents) {}

    // example: mappers-class
    static final class GreetingMapper implements Mapper.EachRow<String> {
        @Override
        public String map(Struct row) {
            return "Hello, " + row.get("name");
        }
    }
    // end example

    private Users users;

    @BeforeEach
    void start() {
        Container rom = Rom.container(config -> {
            config.gateway("default", MemoryGateway.create()).register(Users.class);
            // example: mappers-register
            config.register(GreetingMapper.class)
                    .mapper(Users.class, "anonymous", Mapper.eachRow(row -> row.with("name", "someone")));
            // end example
        });
        users = rom.relation(Users.class);
        users.insertAll(List.of(
                new User(1, "Jane", new Address("Oslo", "Main St")), new User(2, "Joe", new Address("Oslo", "Quay"))));
    }

    @Test
    void functionsChain() {
        // example: mappers-functions
        Rows<String> names = users.mapTo(User.class).map(User::name);

        assertThat(names.toList()).containsExactly("Jane", "Joe");
        assertThat(names.mapAll(all -> List.of(String.join(" & ", all))).one()).isEqualTo("Jane & Joe");
        assertThat(names.commands().create(Map.of("name", "Ann"))).isEqualTo("Ann");
        // end example
    }

    @Test
    void anEmbeddedRecordIsAValueOfAnUpdate() {
        // example: mappers-embedded
        users.byPk(1).update(Map.of("address", new Address("Rome", "Via Sacra")));

        assertThat(users.byPk(1).mapTo(User.class).one().address().city()).isEqualTo("Rome");
        // end example
    }

    @Test
    void transformationsAndMappingsMapARelation() {
        // example: mappers-mapping
        Mapping<Town> towns = Mapping.rows()
                .rename("address_city", "city")
                .fold("residents", "name")
                .model(Town.class);

        assertThat(users.select(users.addressCity, users.name).mapWith(towns).toList())
                .containsExactly(new Town("Oslo", List.of("Jane", "Joe")));
        assertThat(users.byPk(1)
                        .select(users.name)
                        .asMaps()
                        .map(Transform.row().rename("name", "label"))
                        .one())
                .isEqualTo(Map.of("label", "Jane"));
        // end example
    }

    @Test
    void mappersAreFoundByName() {
        // example: mappers-by-name
        assertThat(users.byPk(1).mapWith("greeting", String.class).one()).isEqualTo("Hello, Jane");
        assertThat(users.byPk(1)
                        .mapWith(List.of("anonymous", "greeting"), String.class)
                        .one())
                .isEqualTo("Hello, someone");
        // end example
    }

    @Test
    void mappersWithoutANameDoNotClash() {
        Mapper<Struct> first = Mapper.eachRow(row -> row);
        Mapper<Struct> second = Mapper.eachRow(row -> row);
        assertThat(first.name()).isEmpty();
        assertThatCode(() -> Rom.container(config -> config.instance(first).instance(second))
                        .close())
                .doesNotThrowAnyException();
    }
}

package dev.rom.test.factory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.core.schema.Converter;
import org.junit.jupiter.api.Test;

class FactoryConvertedKeysTest {
    record ShelfId(long value) {}

    static final class Shelves extends Relation<Shelves> {
        final Attribute<ShelfId> id = attribute(
                "id",
                ShelfId.class,
                a -> a.converter(Converter.of(ShelfId.class, Long.class, ShelfId::new, ShelfId::value)));
        final Association<Books> books = hasMany("books", Books.class, a -> a.foreignKey("shelf_id"));
        final Association<Signs> signs = hasMany("signs", Signs.class, a -> a.foreignKey("shelf_id"));
    }

    static final class Books extends Relation<Books> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> shelfId = attribute("shelf_id", Long.class, AttributeOptions::required);
        final Association<Shelves> shelf = belongsTo("shelf", Shelves.class);
    }

    static final class Signs extends Relation<Signs> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> shelfId = attribute("shelf_id", Long.class);
    }

    @Test
    void aTypedKeyReachesAPlainForeignKey() {
        try (Container rom = Rom.container(config ->
                config.gateway("default", MemoryGateway.create()).register(Shelves.class, Books.class, Signs.class))) {
            Factories factories = Factories.on(rom);

            factories.create(Factory.of(Books.class));
            factories.create(Factory.of(Shelves.class).association("books").association("signs"));

            Books books = rom.relation(Books.class);
            Signs signs = rom.relation(Signs.class);
            assertThat(books.pluck(books.shelfId)).containsExactlyInAnyOrder(1L, 2L);
            assertThat(signs.pluck(signs.shelfId)).containsExactly(2L);
            assertThat(factories.build(Factory.of(Books.class)).get(books.shelfId))
                    .isEqualTo(1L);
        }
    }
}

package dev.rom.sample.category;

import dev.rom.core.RomRepository;
import dev.rom.core.changeset.Changeset;
import dev.rom.sample.relation.Categories;
import java.util.List;
import java.util.Map;

/** Reads and writes categories. Their rules are too few to need a form class. */
public class CategoryRepository extends RomRepository<Categories, Category> {
    private final Categories categories;

    CategoryRepository(Categories categories) {
        super(categories, Category.class);
        this.categories = categories;
    }

    public List<Category> all() {
        return categories.order(categories.name).mapTo(Category.class).toList();
    }

    public Category add(Map<String, ?> input) {
        return Changeset.create(categories, input)
                .permit(categories.name)
                .map(categories.name, String::strip)
                .require(categories.name)
                .unique(categories.name)
                .mapTo(Category.class)
                .commit();
    }

    public void remove(long id) {
        Changeset.delete(categories.byPk(id)).commit();
    }
}

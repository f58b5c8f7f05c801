package dev.rom.sample.report;

import dev.rom.core.Attribute;
import dev.rom.core.Expression;
import dev.rom.core.Page;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import dev.rom.sample.relation.Categories;
import dev.rom.sample.relation.Posts;
import dev.rom.sample.relation.Tags;
import dev.rom.sample.relation.Users;
import java.util.List;
import org.springframework.stereotype.Service;

/** Counts posts, drafts included, most first. The left joins keep whoever has none. */
@Service
public class PostCounts {
    /** How many posts a user, a category or a tag has. */
    public record Count(long id, String name, long posts) {}

    private final Users users;
    private final Categories categories;
    private final Tags tags;
    private final Expression<Long> count;

    PostCounts(Users users, Categories categories, Tags tags, Posts posts) {
        this.users = users;
        this.categories = categories;
        this.tags = tags;
        this.count = posts.id.count();
    }

    public Page<Count> perUser(int page, int size) {
        return tally(users.leftJoin(users.posts), users.id, users.name).page(page, size);
    }

    public List<Count> perCategory() {
        return tally(categories.leftJoin(categories.posts), categories.id, categories.name)
                .toList();
    }

    public Page<Count> perTag(int page, int size) {
        return tally(tags.leftJoin(tags.posts), tags.id, tags.name).page(page, size);
    }

    private Rows<Count> tally(Relation<?> joined, Attribute<Long> id, Attribute<String> name) {
        return joined.group(id, name)
                .select(id, name, count.as("posts"))
                .order(count.desc(), id.asc())
                .mapTo(Count.class);
    }
}

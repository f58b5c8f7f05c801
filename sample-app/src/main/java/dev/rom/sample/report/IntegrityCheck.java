package dev.rom.sample.report;

import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Page;
import dev.rom.core.Relation;
import dev.rom.sample.relation.Comments;
import dev.rom.sample.relation.Posts;
import dev.rom.sample.relation.Profiles;
import dev.rom.sample.relation.Users;
import java.util.List;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Looks for rows that the blog would not have written, such as those left by a hand edit or a partial restore. */
@Service
public class IntegrityCheck {
    private static final int EXAMPLES = 20;

    /** The outcome: {@code ok} if no check found anything. */
    public record Report(boolean ok, List<Finding> checks) {}

    /** How many rows fail a check, with the ids of the first few. */
    public record Finding(String check, long count, List<Long> ids) {}

    private final Users users;
    private final Profiles profiles;
    private final Posts posts;
    private final Comments comments;

    IntegrityCheck(Users users, Profiles profiles, Posts posts, Comments comments) {
        this.users = users;
        this.profiles = profiles;
        this.posts = posts;
        this.comments = comments;
    }

    @Transactional(readOnly = true)
    public Report run() {
        Users other = users.as("other");
        Users twins = other.where(other.email.lower().eq(users.email.lower()), other.id.ne(users.id));
        Condition misdated = posts.published
                .eq(true)
                .and(posts.publishedAt.isNull())
                .or(posts.published.eq(false).and(posts.publishedAt.isNotNull()));

        List<Finding> findings = List.of(
                find("Users whose emails differ only in case", users.where(Condition.exists(twins)), users.id),
                find("Profiles without their user", profiles.exclude(profiles.has(profiles.user)), profiles.userId),
                find("Posts without their author", posts.exclude(posts.has(posts.author)), posts.id),
                find(
                        "Posts without their category",
                        posts.where(posts.categoryId.isNotNull()).exclude(posts.has(posts.category)),
                        posts.id),
                find("Posts whose state and publication date disagree", posts.where(misdated), posts.id),
                find("Comments without their post", comments.exclude(comments.has(comments.post)), comments.id),
                find("Comments without their author", comments.exclude(comments.has(comments.author)), comments.id));
        return new Report(findings.stream().allMatch(finding -> finding.count() == 0), findings);
    }

    private static Finding find(String check, Relation<?> faulty, Attribute<Long> id) {
        Page<Long> ids = faulty.select(id).mapTo(Long.class).page(1, EXAMPLES);
        return new Finding(check, ids.total(), ids.items());
    }
}

package dev.rom.sample.post;

import dev.rom.sample.category.Category;
import dev.rom.sample.user.Author;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A post as lists show it. Any number of them takes four statements: one for the posts, and one an association. */
public record Post(
        long id,
        long userId,
        @Nullable Long categoryId,
        String title,
        String body,
        boolean published,
        @Nullable Instant publishedAt,
        long views,
        int version,
        Author author,
        @Nullable Category category,
        List<Tag> tags) {}

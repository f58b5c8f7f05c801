package dev.rom.sample.post;

import dev.rom.sample.category.Category;
import dev.rom.sample.comment.Comment;
import dev.rom.sample.user.Author;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A post with its comments, and their authors in turn. */
public record PostDetail(
        long id,
        long userId,
        @Nullable Long categoryId,
        String title,
        String body,
        boolean published,
        @Nullable Instant publishedAt,
        long views,
        int version,
        Instant createdAt,
        Instant updatedAt,
        Author author,
        @Nullable Category category,
        List<Tag> tags,
        List<Comment> comments) {}

package dev.rom.sample.search;

import dev.rom.core.Page;
import dev.rom.sample.post.Post;
import dev.rom.sample.relation.Posts;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.annotation.Profile;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Finds the posts in which each word of the text begins some word, whatever its case and accents; newest first. */
@Component
@Profile("redis")
@Order(2)
class RedisSearch implements SearchIndex {
    private static final Pattern ACCENT = Pattern.compile("\\p{InCombiningDiacriticalMarks}");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]{1,64}");

    record Occurrence(String word, long postId) {}

    private final PostWords words;
    private final Posts posts;

    RedisSearch(PostWords words, Posts posts) {
        this.words = words;
        this.posts = posts;
    }

    @Override
    public String name() {
        return "redis";
    }

    @Override
    public Page<Post> find(String text, int page, int size) {
        Set<Long> ids = wordsOf(text)
                .<Set<Long>>map(start ->
                        Set.copyOf(words.where(words.word.startsWith(start)).pluck(words.postId)))
                .reduce((some, others) -> some.stream().filter(others::contains).collect(Collectors.toSet()))
                .orElse(Set.of());
        return posts.published()
                .where(posts.id.in(ids))
                .newestFirst()
                .mapTo(Post.class)
                .page(page, size);
    }

    @Override
    public void put(List<? extends Entry> entries) {
        words.where(words.postId.in(entries.stream().map(Entry::id).toList())).delete();
        words.insertAll(entries.stream().flatMap(post -> wordsOf(post.title() + " " + post.body())
                .map(word -> new Occurrence(word, post.id()))));
    }

    @Override
    public void remove(long id) {
        words.where(words.postId.eq(id)).delete();
    }

    @Override
    public void clear() {
        words.everyRow().delete();
    }

    private static Stream<String> wordsOf(String text) {
        String plain =
                ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
        return WORD.matcher(plain.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .distinct();
    }
}

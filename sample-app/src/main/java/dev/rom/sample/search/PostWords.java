package dev.rom.sample.search;

import dev.rom.core.Attribute;
import dev.rom.core.Dataset;
import dev.rom.redis.RedisRelation;
import org.springframework.context.annotation.Profile;

/** Which words are in which post. Redis has no schema, so everything is declared, the indexes too. */
@Profile("redis")
@Dataset(gateway = "words")
final class PostWords extends RedisRelation<PostWords> {
    final Attribute<String> word = attribute("word", String.class, a -> a.primaryKey());
    final Attribute<Long> postId =
            attribute("post_id", Long.class, a -> a.primaryKey().indexed());
}

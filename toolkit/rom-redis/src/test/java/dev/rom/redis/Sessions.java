package dev.rom.redis;

import dev.rom.core.Attribute;
import java.time.Instant;

// example: redis-relation
public final class Sessions extends RedisRelation<Sessions> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> token =
            attribute("token", String.class, a -> a.required().unique());
    public final Attribute<Long> userId = attribute("user_id", Long.class);
    public final Attribute<String> device = attribute("device", String.class, a -> a.indexed());
    public final Attribute<Integer> hits = attribute("hits", Integer.class);
    public final Attribute<Instant> expiresAt = attribute("expires_at", Instant.class);

    public Sessions() {
        index(userId, hits);
        expireAt(expiresAt);
    }
}
// end example

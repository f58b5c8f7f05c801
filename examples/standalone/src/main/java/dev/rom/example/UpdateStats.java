package dev.rom.example;

import dev.rom.core.command.UpdateCommand;
import java.util.Map;

/** Replaces the statistics of a post. */
public final class UpdateStats extends UpdateCommand<Stats, Post> {
    public UpdateStats(Posts posts) {
        super(posts, Post.class);
    }

    @Override
    protected Object before(Stats stats) {
        return Map.of("stats", stats);
    }
}

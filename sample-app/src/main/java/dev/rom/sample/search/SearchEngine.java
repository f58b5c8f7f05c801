package dev.rom.sample.search;

import dev.rom.core.Page;
import dev.rom.sample.post.Post;

/** One way to find published posts. */
interface SearchEngine {
    String name();

    Page<Post> find(String text, int page, int size);
}

package dev.rom.quickstart;

import java.util.List;

/** A user with their posts. */
// example: quickstart-author
public record Author(long id, String name, List<Post> posts) {
    /** Only the title is selected. */
    public record Post(String title) {}
}
// end example

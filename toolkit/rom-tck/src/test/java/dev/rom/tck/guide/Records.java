package dev.rom.tck.guide;

import java.util.List;

public final class Records {
    private Records() {}

    // example: front-records
    public record User(long id, String name, int age) {}

    public record Post(long id, String title) {}

    public record Author(long id, String name, List<Post> posts) {}
    // end example
}

package dev.rom.example;

import java.util.List;

/** A company with its posts, newest first. */
// example: standalone-company
public record Company(long id, String name, List<Post> posts) {}
// end example

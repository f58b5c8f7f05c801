package dev.rom.quickstart;

import dev.rom.sql.SqlRelation;

/** The table {@code posts}, with all its attributes inferred. */
// example: quickstart-posts
public final class Posts extends SqlRelation<Posts> {}
// end example

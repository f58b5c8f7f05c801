package dev.rom.sample.relation;

import dev.rom.sql.SqlRelation;

/** The links between posts and tags. Everything about them is inferred. */
public final class PostTags extends SqlRelation<PostTags> {}

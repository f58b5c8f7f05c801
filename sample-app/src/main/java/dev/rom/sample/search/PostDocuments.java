package dev.rom.sample.search;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Dataset;
import dev.rom.elasticsearch.ElasticsearchRelation;
import dev.rom.elasticsearch.FullText;
import dev.rom.sample.relation.Posts;
import org.springframework.context.annotation.Profile;

/** The text of each published post, with an association that leads back to the SQL database. */
@Profile("elasticsearch")
@Dataset(gateway = "search")
final class PostDocuments extends ElasticsearchRelation<PostDocuments> {
    final Attribute<Long> id = attribute("id", Long.class);
    final Attribute<String> title = attribute("title", String.class, a -> a.with(FullText.standard()));
    final Attribute<String> body = attribute("body", String.class, a -> a.with(FullText.standard()));

    final Association<Posts> post =
            belongsTo("post", Posts.class, a -> a.foreignKey("id").view(Posts::published));
}

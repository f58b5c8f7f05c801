package dev.rom.elasticsearch;

import dev.rom.core.Attribute;
import java.math.BigDecimal;

// example: elasticsearch-relation
public final class Articles extends ElasticsearchRelation<Articles> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> title =
            attribute("title", String.class, a -> a.with(FullText.standard()).indexed());
    public final Attribute<String> body = attribute("body", String.class, a -> a.with(FullText.standard()));
    public final Attribute<String> topic = attribute("topic", String.class);
    public final Attribute<Long> authorId = attribute("author_id", Long.class);
    public final Attribute<Long> views = attribute("views", Long.class);
    public final Attribute<BigDecimal> fee = attribute("fee", BigDecimal.class);

    public Articles() {
        indexSettings("{\"number_of_shards\": 2}");
    }
}
// end example

package dev.rom.boot.stores;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Dataset;
import dev.rom.elasticsearch.ElasticsearchRelation;
import dev.rom.elasticsearch.FullText;

@Dataset(gateway = "search")
public final class Pages extends ElasticsearchRelation<Pages> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> text = attribute("text", String.class, a -> a.with(FullText.standard()));
    public final Association<Tokens> tokens = hasMany("tokens", Tokens.class);

    public Pages() {
        indexSettings("{\"refresh_interval\": -1}");
    }
}

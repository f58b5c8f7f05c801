package dev.rom.elasticsearch.internal;

import co.elastic.clients.elasticsearch._types.query_dsl.Query;
import co.elastic.clients.json.JsonpUtils;
import co.elastic.clients.json.jackson.Jackson3JsonpMapper;

/** Writes the Java client's queries as JSON. The mapper is made only once a native query is used. */
public final class NativeJson {
    private static final Jackson3JsonpMapper MAPPER = new Jackson3JsonpMapper();

    private NativeJson() {}

    /** Returns a query as JSON. */
    public static String of(Query query) {
        return JsonpUtils.toJsonString(query, MAPPER);
    }
}

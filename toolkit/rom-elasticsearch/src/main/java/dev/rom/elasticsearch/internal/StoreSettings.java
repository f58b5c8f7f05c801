package dev.rom.elasticsearch.internal;

import dev.rom.elasticsearch.ElasticsearchGateway;
import java.time.Duration;

/** What a gateway's stores need to know besides where the cluster is. */
public record StoreSettings(
        String namespace,
        ElasticsearchGateway.Refresh refresh,
        Duration timeout,
        Duration keepAlive,
        boolean unenforcedKeys) {}

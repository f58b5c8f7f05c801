package dev.rom.elasticsearch;

import dev.rom.tck.harness.Backend;
import dev.rom.tck.internal.document.DocumentConformance;
import dev.rom.tck.server.ElasticsearchServer;
import java.time.Duration;

class ElasticsearchDocumentTest extends DocumentConformance {
    @Override
    protected String url() {
        return ElasticsearchServer.shared().url();
    }

    @Override
    protected Backend open(String url, Duration timeout) {
        return new ElasticsearchBackend(ElasticsearchGateway.builder(url).timeout(timeout));
    }
}

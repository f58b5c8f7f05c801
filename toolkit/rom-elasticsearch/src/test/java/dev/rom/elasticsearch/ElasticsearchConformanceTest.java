package dev.rom.elasticsearch;

import dev.rom.tck.AdapterConformance;
import dev.rom.tck.server.ElasticsearchServer;

class ElasticsearchConformanceTest extends AdapterConformance {
    ElasticsearchConformanceTest() {
        super(tables -> new ElasticsearchBackend(
                ElasticsearchGateway.builder(ElasticsearchServer.shared().url()).allowUnenforcedUniqueKeys()));
    }
}

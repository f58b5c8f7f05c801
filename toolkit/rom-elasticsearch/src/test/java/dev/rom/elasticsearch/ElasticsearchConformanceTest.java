package dev.rom.elasticsearch;

import dev.rom.tck.AdapterConformance;

class ElasticsearchConformanceTest extends AdapterConformance {
    ElasticsearchConformanceTest() {
        super(tables -> new ElasticsearchBackend());
    }
}

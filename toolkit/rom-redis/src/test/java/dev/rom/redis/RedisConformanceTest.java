package dev.rom.redis;

import dev.rom.tck.AdapterConformance;

class RedisConformanceTest extends AdapterConformance {
    RedisConformanceTest() {
        super(tables -> new RedisBackend());
    }
}

package dev.rom.redis;

import dev.rom.tck.harness.Backend;
import dev.rom.tck.internal.document.DocumentConformance;
import dev.rom.tck.server.RedisServer;
import java.time.Duration;

class RedisDocumentTest extends DocumentConformance {
    @Override
    protected String url() {
        return RedisServer.shared().url();
    }

    @Override
    protected Backend open(String url, Duration timeout) {
        return new RedisBackend(RedisGateway.builder(url).timeout(timeout));
    }
}

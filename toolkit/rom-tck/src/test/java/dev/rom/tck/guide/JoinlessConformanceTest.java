package dev.rom.tck.guide;

import dev.rom.core.gateway.Gateway;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.tck.AdapterConformance;

// example: adapter-conformance
class JoinlessConformanceTest extends AdapterConformance {
    JoinlessConformanceTest() {
        super(tables -> {
            Gateway gateway = new JoinlessGateway(MemoryGateway.create());
            return () -> gateway;
        });
    }
}
// end example

package dev.rom.tck;

import dev.rom.core.memory.MemoryGateway;

class MemoryConformanceTest extends AdapterConformance {
    MemoryConformanceTest() {
        super(tables -> {
            MemoryGateway gateway = MemoryGateway.create();
            return () -> gateway;
        });
    }
}

package dev.rom.test.factory;

import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("dev.rom.tck.server.TestDatabase#enabled")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnEachDatabase {
    @Parameter
    TestDatabase kind;

    Blog blog;
    Factories factories;

    @BeforeParameterizedClassInvocation
    void open(TestDatabase database) {
        blog = new Blog(database);
    }

    @AfterParameterizedClassInvocation
    void close() {
        blog.close();
    }

    @BeforeEach
    void clear() {
        blog.clear();
        factories = Factories.on(blog.rom);
    }
}

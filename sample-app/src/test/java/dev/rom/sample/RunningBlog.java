package dev.rom.sample;

import dev.rom.test.slice.AutoConfigureRomTest;
import dev.rom.test.statement.StatementLog;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The whole application on a free port. Subclasses with the same settings share it, so each test makes its own rows. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"blog.upload.max-size=200KB", "blog.upload.max-rows=2000", "logging.level.root=warn"})
@AutoConfigureRomTest
abstract class RunningBlog {
    Client blog;

    @Autowired
    StatementLog log;

    @Autowired
    JdbcClient jdbc;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        blog = new Client(port);
    }
}

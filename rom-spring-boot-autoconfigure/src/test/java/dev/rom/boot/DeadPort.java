package dev.rom.boot;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Holds a port on which nothing listens, so that a URL that must never connect cannot reach a developer's database. */
final class DeadPort implements BeforeEachCallback, AfterEachCallback {
    private final Socket socket = new Socket();

    /** Puts this port's address in the place of {@code HOST}. */
    String in(String text) {
        return text.replace("HOST", "127.0.0.1:" + socket.getLocalPort());
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        socket.bind(new InetSocketAddress("127.0.0.1", 0));
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        socket.close();
    }
}

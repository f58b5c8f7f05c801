package dev.rom.tck.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** The one interface that test servers listen on. */
final class Loopback {
    static final String HOST = "127.0.0.1";

    private Loopback() {}

    /**
     * Picks a port well below those that the system hands to outgoing connections, so that none of them takes it while
     * its server is starting or stopped.
     */
    static int freePort() {
        return ThreadLocalRandom.current()
                .ints(1_000, 10_000, 22_000)
                .filter(Loopback::isFree)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Found no free port on " + HOST + "."));
    }

    static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(HOST, port));
            return true;
        } catch (IOException taken) {
            return false;
        }
    }
}

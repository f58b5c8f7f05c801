package dev.rom.tck.internal.document;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Stands before a test's server on loopback, and loses the answer to each request that has a marker in it. */
final class Tripwire implements AutoCloseable {
    /** The request reaches the server, and the connection ends when the answer comes. */
    static final String CUT = "cut-the-line";

    /** The request reaches the server, and no answer comes on that connection any more. */
    static final String STALL = "stall-the-line";

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicInteger tripped = new AtomicInteger();
    private final URI server;

    private interface Job {
        void run() throws IOException;
    }

    Tripwire(String url) throws IOException {
        this.server = URI.create(url);
        inBackground(() -> {
            while (!listener.isClosed()) {
                join(listener.accept(), new Socket(server.getHost(), server.getPort()));
            }
        });
    }

    String url() {
        return server.getScheme() + "://127.0.0.1:" + listener.getLocalPort();
    }

    /** Returns how many requests with a marker have passed. */
    int tripped() {
        return tripped.get();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private void join(Socket client, Socket upstream) {
        sockets.addAll(List.of(client, upstream));
        AtomicReference<String> fault = new AtomicReference<>("");
        inBackground(() -> copy(client, upstream, bytes -> {
            Stream.of(CUT, STALL).filter(bytes::contains).forEach(marker -> {
                fault.set(marker);
                tripped.incrementAndGet();
            });
            return "";
        }));
        inBackground(() -> copy(upstream, client, bytes -> Objects.requireNonNull(fault.get())));
    }

    private static void copy(Socket from, Socket to, UnaryOperator<String> faultFor) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            OutputStream out = to.getOutputStream();
            byte[] buffer = new byte[65_536];
            for (int size = from.getInputStream().read(buffer);
                    size > 0;
                    size = from.getInputStream().read(buffer)) {
                String fault = faultFor.apply(new String(buffer, 0, size, StandardCharsets.ISO_8859_1));
                if (fault.equals(CUT)) {
                    return;
                } else if (fault.isEmpty()) {
                    out.write(buffer, 0, size);
                }
            }
        }
    }

    private static void inBackground(Job job) {
        Thread thread = new Thread(
                () -> {
                    try {
                        job.run();
                    } catch (IOException closed) {
                        // That is how each of these threads ends.
                    }
                },
                "tripwire");
        thread.setDaemon(true);
        thread.start();
    }
}

package dev.rom.tck.faults;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A proxy on a loopback port of its own, which cuts one connection at a chosen point of the conversation. */
final class Cable implements AutoCloseable {
    static final String COMMIT = "(?<![a-z])commit(?![a-z])";

    private final URI server;
    private final ServerSocket entrance;
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final AtomicReference<Trap> trap = new AtomicReference<>();
    private final AtomicLong bytesLeft = new AtomicLong(Long.MAX_VALUE);
    private final AtomicInteger cuts = new AtomicInteger();

    private record Trap(Pattern request, boolean delivers) {}

    Cable(String jdbcUrl) {
        server = URI.create(jdbcUrl.substring("jdbc:".length()));
        try {
            entrance = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        spawn(this::accept);
    }

    String url() {
        return "jdbc:" + server.getScheme() + "://127.0.0.1:" + entrance.getLocalPort() + server.getPath();
    }

    /** Cuts the next connection that sends this, before the server has it. */
    void loseRequest(String regex) {
        trap.set(new Trap(Pattern.compile(regex, Pattern.CASE_INSENSITIVE), false));
    }

    /** Cuts the next connection that sends this, once the server has carried it out. */
    void loseAnswer(String regex) {
        trap.set(new Trap(Pattern.compile(regex, Pattern.CASE_INSENSITIVE), true));
    }

    void cutAfterAnswering(long bytes) {
        bytesLeft.set(bytes);
    }

    void disarm() {
        trap.set(null);
    }

    int cuts() {
        return cuts.get();
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        open.forEach(this::drop);
    }

    private void accept() {
        while (!entrance.isClosed()) {
            try {
                connect(entrance.accept());
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket client) {
        try {
            Socket upstream = new Socket(server.getHost(), server.getPort());
            for (Socket socket : List.of(client, upstream)) {
                socket.setTcpNoDelay(true);
                open.add(socket);
            }
            AtomicBoolean deaf = new AtomicBoolean();
            spawn(() -> pump(client, upstream, chunk -> admitsRequest(chunk, deaf)));
            spawn(() -> pump(upstream, client, chunk -> admitsAnswer(chunk, deaf)));
        } catch (IOException serverIsDown) {
            drop(client);
        }
    }

    private boolean admitsRequest(String chunk, AtomicBoolean deaf) {
        Trap armed = trap.get();
        if (armed == null || !armed.request.matcher(chunk).find() || !trap.compareAndSet(armed, null)) {
            return true;
        }
        cuts.incrementAndGet();
        deaf.set(true);
        return armed.delivers;
    }

    private boolean admitsAnswer(String chunk, AtomicBoolean deaf) {
        if (bytesLeft.addAndGet(-chunk.length()) < 0) {
            bytesLeft.set(Long.MAX_VALUE);
            cuts.incrementAndGet();
            return false;
        }
        return !deaf.get();
    }

    private void pump(Socket from, Socket to, Predicate<String> admits) {
        byte[] buffer = new byte[32 * 1024];
        try {
            InputStream in = from.getInputStream();
            for (int size = in.read(buffer);
                    size >= 0 && admits.test(new String(buffer, 0, size, StandardCharsets.ISO_8859_1));
                    size = in.read(buffer)) {
                to.getOutputStream().write(buffer, 0, size);
            }
        } catch (IOException oneSideIsGone) {
            drop(from);
        }
        drop(from);
        drop(to);
    }

    private void drop(Socket socket) {
        open.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void spawn(Runnable work) {
        Thread thread = new Thread(work, "cable");
        thread.setDaemon(true);
        thread.start();
    }
}

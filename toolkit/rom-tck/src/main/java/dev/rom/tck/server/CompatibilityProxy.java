package dev.rom.tck.server;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Stands before an Elasticsearch 8 node, which refuses the media types of the 9.x client, and rewrites them in each
 * request's headers. Bodies and responses pass untouched, and a connection ends when either side ends it.
 */
final class CompatibilityProxy implements Runner {
    /** Ends, as a connection does, with an exception. */
    private interface Relay {
        void run() throws IOException;
    }

    private final Runner node;
    private final int nodePort;
    private final int port;
    private @Nullable ServerSocket listener;

    CompatibilityProxy(Runner node, int nodePort, int port) {
        this.node = node;
        this.nodePort = nodePort;
        this.port = port;
    }

    @Override
    public void launch() {
        try {
            ServerSocket socket = new ServerSocket();
            listener = socket;
            socket.bind(new InetSocketAddress(Loopback.HOST, port));
            inBackground(() -> accept(socket));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        node.launch();
    }

    @Override
    public boolean isAlive() {
        return node.isAlive();
    }

    @Override
    public void halt() {
        node.halt();
        try {
            if (listener != null) {
                listener.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void discard() {
        node.discard();
    }

    @Override
    public String log() {
        return node.log();
    }

    private void accept(ServerSocket socket) throws IOException {
        while (!socket.isClosed()) {
            Socket client = socket.accept();
            inBackground(() -> serve(client));
        }
    }

    private void serve(Socket client) throws IOException {
        try (client;
                Socket server = new Socket(Loopback.HOST, nodePort)) {
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            inBackground(() -> {
                try (client) {
                    server.getInputStream().transferTo(client.getOutputStream());
                }
            });
            InputStream requests = new BufferedInputStream(client.getInputStream());
            while (!client.isClosed()) {
                relayRequest(requests, server.getOutputStream());
            }
        }
    }

    private static void relayRequest(InputStream in, OutputStream out) throws IOException {
        int length = 0;
        boolean chunked = false;
        StringBuilder head = new StringBuilder();
        String line;
        do {
            line = readLine(in);
            String header = line.toLowerCase(Locale.ROOT);
            if (header.startsWith("content-length:")) {
                length = Integer.parseInt(
                        header.substring(header.indexOf(':') + 1).strip());
            }
            chunked |= header.startsWith("transfer-encoding:");
            boolean mediaType = header.startsWith("accept:") || header.startsWith("content-type:");
            head.append(mediaType ? line.replace("compatible-with=9", "compatible-with=8") : line);
        } while (!line.isBlank());
        out.write(head.toString().getBytes(StandardCharsets.ISO_8859_1));
        out.write(in.readNBytes(length));
        while (chunked) {
            line = readLine(in);
            int size = Integer.parseInt(line.strip(), 16);
            out.write(line.getBytes(StandardCharsets.ISO_8859_1));
            out.write(in.readNBytes(size + "\r\n".length()));
            chunked = size > 0;
        }
    }

    private static String readLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        int next;
        do {
            next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        } while (next != '\n');
        return line.toString();
    }

    private static void inBackground(Relay relay) {
        Thread thread = new Thread(
                () -> {
                    try {
                        relay.run();
                    } catch (IOException expected) {
                        // The sockets are closed by now, which tells the other side.
                    }
                },
                "elasticsearch-proxy");
        thread.setDaemon(true);
        thread.start();
    }
}

package dev.rom.tck.server;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** Just enough of Redis's protocol to set a server up, so that the suite needs no client library. */
final class Resp {
    private static final int TIMEOUT_MILLIS = 10_000;

    private Resp() {}

    /** Sends a command whose arguments hold no spaces, and returns its reply: a status, a number or ASCII text. */
    static String call(int port, String command) {
        try (Socket socket = new Socket(Loopback.HOST, port)) {
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.getOutputStream().write((command + "\r\n").getBytes(StandardCharsets.UTF_8));
            BufferedReader reply =
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
            String line = reply.readLine();
            if (line == null || line.startsWith("-")) {
                throw new IOException("Redis answered " + line);
            }
            if (!line.startsWith("$")) {
                return line.substring(1);
            }
            StringBuilder text = new StringBuilder();
            for (int left = Integer.parseInt(line.substring(1)); left > 0; left--) {
                text.append((char) reply.read());
            }
            return text.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package dev.rom.sql.internal.run;

import dev.rom.core.schema.JsonText;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows that wait to be read: the first in memory, the others in a temporary file that only this user can open. */
final class Spool implements AutoCloseable {
    private static final int IN_MEMORY = 1000;

    private final Deque<@Nullable Object[]> first = new ArrayDeque<>();
    private @Nullable FileChannel file;
    private @Nullable ObjectOutputStream out;
    private @Nullable ObjectInputStream in;
    private long inFile;

    private record Json(String text) implements Serializable {}

    void add(@Nullable Object[] row) throws IOException {
        if (out == null && first.size() < IN_MEMORY) {
            first.add(row);
            return;
        }
        if (out == null) {
            file = FileChannel.open(
                    Files.createTempFile("rom-rows", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            out = new ObjectOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
        }
        for (int i = 0; i < row.length; i++) {
            row[i] = row[i] instanceof JsonText json ? new Json(json.text()) : row[i];
        }
        out.writeObject(row);
        if (++inFile % 64 == 0) {
            // Both streams keep every object that they have passed until they are told to forget.
            out.reset();
        }
    }

    boolean isEmpty() {
        return first.isEmpty() && inFile == 0;
    }

    @Nullable
    Object[] take() throws IOException, ClassNotFoundException {
        if (!first.isEmpty()) {
            return first.remove();
        }
        if (in == null) {
            Objects.requireNonNull(out).flush();
            in = new ObjectInputStream(new BufferedInputStream(
                    Channels.newInputStream(Objects.requireNonNull(file).position(0))));
        }
        inFile--;
        @Nullable Object[] row = (Object[]) in.readObject();
        for (int i = 0; i < row.length; i++) {
            row[i] = row[i] instanceof Json json ? new JsonText(json.text()) : row[i];
        }
        return row;
    }

    @Override
    public void close() throws IOException {
        first.clear();
        inFile = 0;
        if (file != null) {
            file.close();
        }
    }
}

package dev.rom.redis.internal;

import io.lettuce.core.RedisNoScriptException;
import io.lettuce.core.ScriptOutputType;
import io.lettuce.core.cluster.api.sync.RedisClusterCommands;
import io.lettuce.core.codec.Base16;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The Lua scripts, each of which Redis runs as one atomic step. */
enum Script {
    READ("read.lua"),
    WRITE("write.lua"),
    RESERVE("reserve.lua"),
    REBUILD("rebuild.lua");

    private final String source;
    private final String digest;

    Script(String file) {
        this.source = load("common.lua") + load(file);
        this.digest = Base16.digest(source.getBytes(StandardCharsets.UTF_8));
    }

    byte[] run(RedisClusterCommands<byte[], byte[]> commands, byte[] key, byte[] declared, byte[] request) {
        byte[][] keys = {key};
        try {
            return commands.evalsha(digest, ScriptOutputType.VALUE, keys, declared, request);
        } catch (RedisNoScriptException notRun) {
            return commands.eval(source, ScriptOutputType.VALUE, keys, declared, request);
        }
    }

    private static String load(String file) {
        try (InputStream text = Objects.requireNonNull(Script.class.getResourceAsStream(file), file)) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}

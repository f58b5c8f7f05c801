package dev.rom.redis.internal;

import dev.rom.core.internal.document.SharedClient;
import io.lettuce.core.KeyValue;
import java.time.Duration;
import java.util.List;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

/** Sends the requests of one relation. */
record Session(SharedClient<RedisLink>.Lease link, Keyspace keyspace, Duration timeout) {
    /** Runs a script that relies on the stored indexes being the declared ones. */
    Reply run(Script script, Packer request) {
        return run(script, request, keyspace.signature);
    }

    /** Runs a script. A read that uses no secondary index may declare nothing. */
    Reply run(Script script, Packer request, String declared) {
        byte[] key = Octets.bytes(keyspace.prefix + "layout");
        byte[] packed = request.done();
        Reply reply;
        do {
            // "Again" means that the script only swept expired rows, and did not look at the request.
            reply = new Reply(link.get()
                    .call(
                            keyspace.shape,
                            script == Script.WRITE,
                            commands -> script.run(commands, key, Octets.bytes(declared), packed)));
        } while (reply.is("again"));
        if (reply.is("layout")) {
            throw new InvalidDataAccessResourceUsageException("The indexes that Redis holds for " + keyspace.shape
                    + " are [" + reply.octets() + "], but it declares [" + keyspace.signature
                    + "]. Call reindex() on the relation, or wait for one that is running.");
        } else if (reply.is("taken")) {
            throw keyspace.violation(keyspace.indexes.get((int) reply.number()));
        }
        return reply;
    }

    /** Reads fields of one row, without a script. */
    List<KeyValue<byte[], byte[]>> hash(String id, byte[][] fields) {
        return link.get()
                .call(
                        keyspace.shape,
                        false,
                        commands -> commands.hmget(Octets.bytes(keyspace.prefix + "row:" + id), fields));
    }
}

package dev.rom.tck.server;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Three Redis primaries that share the hash slots evenly. Always local processes: nodes must reach each other. */
public final class RedisCluster implements AutoCloseable {
    private static final int NODES = 3;
    private static final int SLOTS = 16_384;
    private static final int BUS_PORT_OFFSET = 10_000;

    private final List<Integer> ports = new ArrayList<>();
    private final List<Lifecycle> nodes = new ArrayList<>();

    private RedisCluster() {}

    /** Starts a cluster, which the caller closes, and waits until every node serves its slots. */
    public static RedisCluster start() {
        RedisCluster cluster = new RedisCluster();
        try {
            IntStream.range(0, NODES).forEach(cluster::addNode);
            IntStream.range(0, NODES).forEach(cluster::awaitNode);
        } catch (RuntimeException e) {
            cluster.close();
            throw e;
        }
        return cluster;
    }

    /** Returns the first node's URL, from which a cluster client finds the others. */
    public String url() {
        return urls().get(0);
    }

    /** Returns every node's URL: {@code redis://HOST:PORT}. */
    public List<String> urls() {
        return ports.stream().map(RedisServer::url).toList();
    }

    @Override
    public void close() {
        nodes.forEach(Lifecycle::close);
    }

    private void addNode(int index) {
        int port = IntStream.generate(Loopback::freePort)
                .filter(candidate -> Loopback.isFree(candidate + BUS_PORT_OFFSET))
                .findFirst()
                .orElseThrow();
        nodes.add(RedisServer.launch(RedisServer.binary(port, List.of("--cluster-enabled", "yes")), port));
        String slots = IntStream.range(SLOTS * index / NODES, SLOTS * (index + 1) / NODES)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(" "));
        Resp.call(port, "CLUSTER ADDSLOTS " + slots);
        Resp.call(port, "CLUSTER SET-CONFIG-EPOCH " + (index + 1));
        ports.forEach(other -> Resp.call(port, "CLUSTER MEET " + Loopback.HOST + " " + other));
        ports.add(port);
    }

    private void awaitNode(int index) {
        nodes.get(index).await(() -> {
            String info = Resp.call(ports.get(index), "CLUSTER INFO");
            if (!info.contains("cluster_state:ok")) {
                throw new IllegalStateException("The cluster has not formed: " + info);
            }
        });
    }
}

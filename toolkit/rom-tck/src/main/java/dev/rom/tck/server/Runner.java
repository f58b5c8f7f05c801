package dev.rom.tck.server;

/** One way to run a server: as a container or as a local process. Its port and data outlive a {@link #halt}. */
interface Runner {
    /** Begins to start the server, and may return before it answers. */
    void launch();

    /** Returns false once it is known that waiting for an answer is in vain. */
    boolean isAlive();

    /** Ends the server, dropping its connections, and waits for that. Does nothing if it is not running. */
    void halt();

    /** Deletes the data of a halted server. */
    void discard();

    /** Returns what the server has printed, to explain a failed start. */
    String log();
}

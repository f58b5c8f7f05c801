package dev.rom.core;

/** What a container does when declarations, records or queries do not match the stores. */
public enum Verification {
    /** It does not start, and reports all problems together. */
    FAIL,
    /** It logs them and starts. What is wrong fails when it is used. */
    WARN,
    /** It does not look for them. What is wrong fails when it is used. */
    OFF
}

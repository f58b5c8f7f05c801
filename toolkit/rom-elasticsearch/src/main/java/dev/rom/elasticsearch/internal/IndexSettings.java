package dev.rom.elasticsearch.internal;

/** Among a relation's declarations: the JSON object of settings that its index is created with. */
public record IndexSettings(String json) {}

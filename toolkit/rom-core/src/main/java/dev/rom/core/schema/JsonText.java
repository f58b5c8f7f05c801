package dev.rom.core.schema;

/**
 * A JSON document in the form that adapters exchange.
 *
 * @param text the serialised document
 */
public record JsonText(String text) {}

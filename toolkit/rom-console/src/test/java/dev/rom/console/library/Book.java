package dev.rom.console.library;

public record Book(long id, String title) {}

package dev.rom.boot.blog;

public record User(long id, String name, Integer age) {}

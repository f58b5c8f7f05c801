package dev.rom.example;

/** How a post was received. It is stored as JSON. */
// example: standalone-stats
public record Stats(int views, int likes) {}
// end example

package dev.rom.sample.transfer;

import java.util.List;
import java.util.Set;

/** The rows of a file, and the headings in it that mean nothing to the import. */
record Sheet(List<Row> rows, Set<String> ignored) {}

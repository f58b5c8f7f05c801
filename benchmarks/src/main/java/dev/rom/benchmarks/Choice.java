package dev.rom.benchmarks;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.report.Row;
import dev.rom.benchmarks.report.Store;
import dev.rom.benchmarks.report.Target;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The command line: which targets to run, with which libraries, and for how long. */
record Choice(List<Target> targets, Set<Contender> contenders, Duration time, boolean write) {

    private static final String SECONDS = "--seconds=";
    private static final Duration USUAL_TIME = Duration.ofSeconds(5);

    /** A kind of word that is not given at all means all of that kind. */
    static Choice of(List<String> words) {
        List<String> rest = new ArrayList<>(words);
        Set<Store> stores = take(rest, Store.class);
        Set<Row> rows = take(rest, Row.class);
        Set<Contender> contenders = take(rest, Contender.class);
        contenders.addAll(List.of(Contender.JDBC, Contender.ROM));
        boolean write = rest.removeIf("--write"::equals);
        Duration time = USUAL_TIME;
        for (String word : rest) {
            if (!word.matches(SECONDS + "[1-9]\\d{0,3}")) {
                throw new IllegalArgumentException(
                        (word.equals("--help") ? "" : "Unknown argument '" + word + "'.\n") + usage());
            }
            time = Duration.ofSeconds(Long.parseLong(word.substring(SECONDS.length())));
        }
        List<Target> targets = Target.all().stream()
                .filter(target -> stores.contains(target.store()) && rows.contains(target.row()))
                .toList();
        if (targets.isEmpty()) {
            throw new IllegalArgumentException("None of these rows is measured on these stores.");
        }
        return new Choice(targets, contenders, time, write);
    }

    /** The arguments that choose the given targets, all of one store, and otherwise the same. */
    List<String> arguments(List<Target> chosen) {
        List<String> words = new ArrayList<>(
                List.of(SECONDS + time.toSeconds(), word(chosen.get(0).store())));
        chosen.forEach(target -> words.add(word(target.row())));
        contenders.forEach(contender -> words.add(word(contender)));
        return words;
    }

    private static <E extends Enum<E>> Set<E> take(List<String> words, Class<E> kind) {
        Set<E> named = EnumSet.allOf(kind);
        named.removeIf(value -> !words.removeIf(word(value)::equals));
        return named.isEmpty() ? EnumSet.allOf(kind) : named;
    }

    private static String usage() {
        return """
                Usage: benchmarks/run [STORE...] [ROW...] [LIBRARY...] [--seconds=N] [--write]
                       benchmarks/run jmh [JMH's arguments]
                Stores: %s
                Rows: %s
                Libraries: %s""".formatted(words(Store.values()), words(Row.values()), words(Contender.values()));
    }

    private static String words(Enum<?>[] values) {
        return Arrays.stream(values).map(Choice::word).collect(Collectors.joining(" "));
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

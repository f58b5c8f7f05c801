package dev.rom.boot.internal.operations;

import dev.rom.boot.LogProperties;
import dev.rom.core.schema.JsonText;
import dev.rom.core.spi.StatementEvent;
import dev.rom.core.spi.StatementListener;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Logs statements with their timings, and warns of slow ones. */
public final class StatementLog implements StatementListener {
    private static final int MOST_VALUES = 100;
    private static final int LONGEST_VALUE = 100;
    private static final Pattern LINE_BREAKS = Pattern.compile("[\\p{Cntrl}\\u0085\\u2028\\u2029]+");

    private final Log all = LogFactory.getLog("dev.rom.statements");
    private final Log slow = LogFactory.getLog("dev.rom.statements.slow");
    private final boolean atInfo;
    private final long slowNanos;

    public StatementLog(LogProperties properties) {
        Duration threshold = properties.getSlowThreshold();
        this.atInfo = properties.isStatements();
        this.slowNanos = threshold == null ? Long.MAX_VALUE : threshold.toNanos();
    }

    @Override
    public Completion started(StatementEvent statement) {
        // Asked each time, since a logger's level can change while the application runs.
        boolean logged = atInfo ? all.isInfoEnabled() : all.isDebugEnabled();
        if (!logged && slowNanos == Long.MAX_VALUE) {
            return Completion.NONE;
        }
        long start = System.nanoTime();
        return (rows, failure) -> {
            long nanos = System.nanoTime() - start;
            if (nanos >= slowNanos && slow.isWarnEnabled()) {
                slow.warn("Slow: " + line(statement, nanos, rows, failure));
            } else if (logged && atInfo) {
                all.info(line(statement, nanos, rows, failure));
            } else if (logged) {
                all.debug(line(statement, nanos, rows, failure));
            }
        };
    }

    /** One line, so that no value can forge another. */
    private static String line(StatementEvent statement, long nanos, long rows, @Nullable Throwable failure) {
        String outcome = failure != null
                ? ", failed with " + failure.getClass().getSimpleName()
                : rows < 0 ? "" : ", " + rows + (rows == 1 ? " row" : " rows");
        String values = statement.values().isEmpty() ? "" : " -- " + shown(statement.values());
        return LINE_BREAKS
                .matcher(String.format(
                        Locale.ROOT,
                        "%s.%s %.2f ms%s: %s%s",
                        statement.gateway(),
                        statement.relation(),
                        nanos / 1e6,
                        outcome,
                        statement.text(),
                        values))
                .replaceAll(" ");
    }

    private static String shown(@Nullable Object value) {
        if (value instanceof Object[] parts) {
            return shown(Arrays.asList(parts));
        }
        if (value instanceof Collection<?> list) {
            return list.stream()
                    .limit(MOST_VALUES)
                    .map(StatementLog::shown)
                    .collect(Collectors.joining(
                            ", ", "[", list.size() > MOST_VALUES ? ", ... " + list.size() + " in all]" : "]"));
        }
        if (value instanceof byte[] bytes) {
            return "<" + bytes.length + " bytes>";
        }
        String text = value instanceof JsonText json ? json.text() : String.valueOf(value);
        String cut = text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text;
        return value instanceof CharSequence ? "'" + cut + "'" : cut;
    }
}

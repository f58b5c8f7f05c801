package dev.rom.core.error;

import java.io.Serial;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

/** The container could not be built. Holds every problem that was found, not only the first. */
public final class SetupException extends InvalidDataAccessResourceUsageException {
    @Serial
    private static final long serialVersionUID = 1;

    private final String[] problems;

    /** Takes one message for each problem. */
    public SetupException(List<String> problems) {
        super(describe(problems));
        this.problems = problems.toArray(String[]::new);
    }

    /** Takes the one problem and its underlying failure. */
    public SetupException(String problem, @Nullable Throwable cause) {
        super(problem, cause);
        this.problems = new String[] {problem};
    }

    /** Returns one message for each problem. */
    public List<String> problems() {
        return List.of(problems);
    }

    private static String describe(List<String> problems) {
        return problems.size() == 1
                ? problems.get(0)
                : "ROM found " + problems.size() + " problems:\n - " + String.join("\n - ", problems);
    }
}

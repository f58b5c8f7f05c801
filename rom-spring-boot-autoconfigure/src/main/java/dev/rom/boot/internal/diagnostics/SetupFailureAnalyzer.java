package dev.rom.boot.internal.diagnostics;

import dev.rom.core.error.SetupException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Shows ROM's problems without a stack trace. It comes first, since it knows more than the analyzers of their causes. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class SetupFailureAnalyzer extends AbstractFailureAnalyzer<SetupException> {
    private static final Pattern DEPENDENCY = Pattern.compile("Add the dependency ([\\w.-]+:[\\w-]+)");
    private static final Pattern GATEWAY = Pattern.compile("names the unknown gateway '([^']*)'");
    private static final Pattern SETTING = Pattern.compile("^(Gateway|The (property|gateways|URL|migrations)) ");

    @Override
    protected FailureAnalysis analyze(Throwable root, SetupException failure) {
        String actions = failure.problems().stream()
                .map(SetupFailureAnalyzer::action)
                .distinct()
                .collect(Collectors.joining("\n"));
        Throwable cause = failure.getRootCause();
        return new FailureAnalysis(
                failure.getMessage() + (cause == null ? "" : "\n\nCause: " + cause), actions, failure);
    }

    private static String action(String problem) {
        Matcher dependency = DEPENDENCY.matcher(problem);
        if (dependency.find()) {
            return "Add " + dependency.group(1) + " to the application's dependencies.";
        }
        Matcher gateway = GATEWAY.matcher(problem);
        if (gateway.find()) {
            return "Set 'rom.gateways." + gateway.group(1)
                    + ".url', or correct the gateway in the relation's @Dataset.";
        }
        return SETTING.matcher(problem).find()
                ? "Correct the properties under 'rom'."
                : "Correct the code that is named above, or add a migration if it is the database that is behind."
                        + " With 'rom.verify=warn' a mismatch with the database is only logged.";
    }
}

package dev.rom.boot;

/** The {@code rom.problem-details.*} properties. */
public class ProblemDetailsProperties {
    /** Whether to answer invalid input, missing rows and conflicts with RFC 9457 problem details. */
    private boolean enabled;

    public boolean isEnabled() {
        return enabled;
    }

    public void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }
}

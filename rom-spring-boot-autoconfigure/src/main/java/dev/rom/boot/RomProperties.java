package dev.rom.boot;

import dev.rom.core.Verification;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/** The {@code rom.*} properties. */
@ConfigurationProperties("rom")
public class RomProperties {
    /** Gateways by name. Without one named "default", that is the application's DataSource. */
    private Map<String, GatewayProperties> gateways = new LinkedHashMap<>();

    /** Packages to scan for relations, commands, mappers and repositories, besides the application's own. */
    private List<String> packages = new ArrayList<>();

    /** What to do when declarations, records or SQL files do not match the stores at start-up. */
    private Verification verify = Verification.FAIL;

    /** Whether bound values appear in the statement log and in error messages. They may be secret. */
    private boolean exposeValues;

    /** Bounds past which the container refuses. */
    @NestedConfigurationProperty
    private final LimitProperties limits = new LimitProperties();

    /** Tenants that share tables. */
    @NestedConfigurationProperty
    private final TenantColumnProperties tenants = new TenantColumnProperties();

    /** The statement log. */
    @NestedConfigurationProperty
    private final LogProperties log = new LogProperties();

    /** Answers to HTTP requests that fail in ROM. */
    @NestedConfigurationProperty
    private final ProblemDetailsProperties problemDetails = new ProblemDetailsProperties();

    public Map<String, GatewayProperties> getGateways() {
        return gateways;
    }

    public void setGateways(Map<String, GatewayProperties> gateways) {
        this.gateways = gateways;
    }

    public List<String> getPackages() {
        return packages;
    }

    public void setPackages(List<String> packages) {
        this.packages = packages;
    }

    public Verification getVerify() {
        return verify;
    }

    public void setVerify(Verification verify) {
        this.verify = verify;
    }

    public boolean isExposeValues() {
        return exposeValues;
    }

    public void setExposeValues(boolean exposeValues) {
        this.exposeValues = exposeValues;
    }

    public LimitProperties getLimits() {
        return limits;
    }

    public LogProperties getLog() {
        return log;
    }

    public ProblemDetailsProperties getProblemDetails() {
        return problemDetails;
    }

    public TenantColumnProperties getTenants() {
        return tenants;
    }
}

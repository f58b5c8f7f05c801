package dev.rom.boot.internal.gateway;

import dev.rom.core.Rom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** The names of a gateway's beans: {@code reportsDataSource}, {@code reportsGateway} and so on. */
public final class BeanNames {
    private BeanNames() {}

    public static String gateway(String gateway) {
        return camelCase(gateway) + "Gateway";
    }

    public static String dataSource(String gateway) {
        return of(gateway, "DataSource");
    }

    public static String transactionManager(String gateway) {
        return of(gateway, "TransactionManager");
    }

    /** The default gateway's beans have the names that Spring Boot gives its own. */
    public static String of(String gateway, String role) {
        return gateway.equals(Rom.DEFAULT_GATEWAY) ? StringUtils.uncapitalize(role) : camelCase(gateway) + role;
    }

    private static String camelCase(String name) {
        return StringUtils.uncapitalize(Pattern.compile("[^\\p{L}\\p{N}]+")
                .splitAsStream(name)
                .map(StringUtils::capitalize)
                .collect(Collectors.joining()));
    }
}

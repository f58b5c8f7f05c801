package dev.rom.core.error;

import java.io.Serial;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;

/** Another row already has these values for a primary or unique key. */
public final class UniqueViolationException extends DuplicateKeyException implements Violation {
    @Serial
    private static final long serialVersionUID = 1;

    private final ViolationDetail detail;

    /** Takes what the store tells. The cause must not hold bound values unless the container exposes them. */
    public UniqueViolationException(
            String relation, @Nullable String constraint, List<String> attributes, @Nullable Throwable cause) {
        super(
                ViolationDetail.message("unique", relation, constraint, attributes)
                        + "Another row already has these values: give others, or upsert.",
                cause);
        this.detail = new ViolationDetail(relation, constraint, List.copyOf(attributes));
    }

    @Override
    public String relation() {
        return detail.relation();
    }

    @Override
    public Optional<String> constraint() {
        return Optional.ofNullable(detail.constraint());
    }

    @Override
    public List<String> attributes() {
        return detail.attributes();
    }
}

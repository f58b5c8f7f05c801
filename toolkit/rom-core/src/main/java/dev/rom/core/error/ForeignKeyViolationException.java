package dev.rom.core.error;

import java.io.Serial;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/** A row refers to one that does not exist, or a row that others refer to was to go. */
public final class ForeignKeyViolationException extends DataIntegrityViolationException implements Violation {
    @Serial
    private static final long serialVersionUID = 1;

    private final ViolationDetail detail;

    /** Takes what the store tells. The cause must not hold bound values unless the container exposes them. */
    public ForeignKeyViolationException(
            String relation, @Nullable String constraint, List<String> attributes, @Nullable Throwable cause) {
        super(
                ViolationDetail.message("foreign-key", relation, constraint, attributes)
                        + "The row that is referred to must exist for as long as others refer to it.",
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

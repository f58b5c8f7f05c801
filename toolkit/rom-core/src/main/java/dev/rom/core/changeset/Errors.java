package dev.rom.core.changeset;

import dev.rom.core.Attribute;
import dev.rom.core.error.ValidationError;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers what is wrong with a changeset. Valid only during the check that it is given to. */
public final class Errors {
    private final Map<List<String>, ValidationError> byFieldAndCode = new LinkedHashMap<>();
    private final Set<String> fields = new HashSet<>();

    Errors() {}

    /** Adds an error on an attribute, unless it has one with that code. */
    public void add(Attribute<?> attribute, String code, String message) {
        add(new ValidationError(attribute.name(), code, message));
    }

    /** Adds an error on the row as a whole. */
    public void add(String code, String message) {
        add(new ValidationError("", code, message));
    }

    /** Tells whether an attribute has an error already, so that a check that depends on it can stand back. */
    public boolean has(Attribute<?> attribute) {
        return has(attribute.name());
    }

    boolean has(String field) {
        return fields.contains(field);
    }

    void add(ValidationError error) {
        byFieldAndCode.putIfAbsent(List.of(error.field(), error.code()), error);
        fields.add(error.field());
    }

    boolean isEmpty() {
        return fields.isEmpty();
    }

    List<ValidationError> list() {
        return List.copyOf(byFieldAndCode.values());
    }

    static ValidationError required(String field) {
        return new ValidationError(field, "required", "is required");
    }

    static ValidationError taken(String field) {
        return new ValidationError(field, "taken", "is already taken");
    }

    static ValidationError notFound(String field) {
        return new ValidationError(field, "not_found", "refers to something that does not exist");
    }
}

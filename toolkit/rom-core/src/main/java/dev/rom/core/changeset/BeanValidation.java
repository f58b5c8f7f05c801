package dev.rom.core.changeset;

import dev.rom.core.Container;
import dev.rom.core.error.UsageException;
import dev.rom.core.error.ValidationError;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Applies the Jakarta Validation annotations of an input record, if that API is on the class path. */
final class BeanValidation {
    private static final boolean PRESENT =
            ClassUtils.isPresent("jakarta.validation.Validator", BeanValidation.class.getClassLoader());

    private BeanValidation() {}

    static void check(Subject subject, Predicate<String> accepted, Errors errors) {
        if (PRESENT) {
            Provider.check(subject, accepted, errors);
        }
    }

    /** All that names the API, so that it is loaded only with it. A container has one. */
    private record Provider(
            @Nullable Validator validator, @Nullable RuntimeException failure) {
        static void check(Subject subject, Predicate<String> accepted, Errors errors) {
            Container container = subject.view().container();
            Object input = Objects.requireNonNull(subject.annotated());
            Provider provider = container.collaborator(Provider.class, () -> of(container));
            if (provider.validator == null) {
                if (isConstrained(input.getClass())) {
                    throw new UsageException(
                            "Record " + input.getClass().getSimpleName()
                                    + " has validation annotations, but no Jakarta "
                                    + "Validation provider starts. Add spring-boot-starter-validation.",
                            provider.failure);
                }
                return;
            }
            provider.validator.validate(input).stream()
                    .map(violation -> error(subject.schema(), violation))
                    .filter(error -> error.field().isEmpty() || accepted.test(error.field()))
                    .sorted(Comparator.comparing(ValidationError::field).thenComparing(ValidationError::code))
                    .forEach(errors::add);
        }

        private static Provider of(Container container) {
            try {
                return new Provider(
                        container.collaborator(Validator.class, () -> container
                                .collaborator(ValidatorFactory.class, Validation::buildDefaultValidatorFactory)
                                .getValidator()),
                        null);
            } catch (jakarta.validation.ValidationException unusable) {
                return new Provider(null, unusable);
            }
        }

        /** The field of {@code address.city} is {@code address_city} if it is embedded, and else {@code address}. */
        private static ValidationError error(Schema schema, ConstraintViolation<?> violation) {
            String field = "";
            for (Path.Node node : violation.getPropertyPath()) {
                if (node.getName() != null && schema.find(field).isEmpty()) {
                    field = (field.isEmpty() ? "" : field + "_") + Names.snakeCase(node.getName());
                }
            }
            Class<?> annotation =
                    violation.getConstraintDescriptor().getAnnotation().annotationType();
            return new ValidationError(
                    schema.find(field).map(Field::name).orElse(field),
                    Names.snakeCase(annotation.getSimpleName()),
                    violation.getMessage());
        }

        private static boolean isConstrained(Class<?> type) {
            return Stream.<AnnotatedElement>concat(Stream.of(type), Stream.of(type.getDeclaredFields()))
                    .flatMap(element -> Stream.of(element.getAnnotations()))
                    .map(Annotation::annotationType)
                    .anyMatch(kind -> kind == Valid.class || kind.isAnnotationPresent(Constraint.class));
        }
    }
}

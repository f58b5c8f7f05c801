package dev.rom.core.internal.mapping;

import static java.lang.invoke.MethodType.methodType;

import dev.rom.core.error.ConversionException;
import dev.rom.core.spi.RowMapping;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Composes a mapping and an adapter's getters into one method handle. */
final class MappingCompiler {
    /** Above this the parts go through a loop: a handle has at most 255 arguments, and the JIT gives up earlier. */
    static final int MOST_ARGUMENTS = 64;

    private static final MethodHandle CONVERT = own("convert", Mapping.Cell.class, Object.class);
    private static final MethodHandle REQUIRE = own("require", Mapping.Cell.class, Object.class);
    private static final MethodHandle LOOP = own("loop", MethodHandle[].class, Object.class);
    private static final MethodHandle APPLY =
            Handles.find(lookup -> lookup.findVirtual(Function.class, "apply", methodType(Object.class, Object.class)));
    private static final MethodHandle IS_NULL =
            Handles.find(lookup -> lookup.findStatic(Objects.class, "isNull", methodType(boolean.class, Object.class)));
    private static final MethodHandle OPTIONAL = Handles.find(
            lookup -> lookup.findStatic(Optional.class, "ofNullable", methodType(Optional.class, Object.class)));

    private final Class<?> row;
    private final RowMapping.Getters getters;
    private final int outputs;

    MappingCompiler(Class<?> row, RowMapping.Getters getters, int outputs) {
        this.row = row;
        this.getters = getters;
        this.outputs = outputs;
    }

    /** Returns a handle from the row to the wanted class. */
    MethodHandle compile(Mapping mapping, Class<?> wanted) {
        return build(mapping).asType(methodType(wanted, row));
    }

    private MethodHandle build(Mapping mapping) {
        if (mapping instanceof Mapping.Cell cell) {
            return cell(cell);
        } else if (mapping instanceof Mapping.Loaded loaded) {
            return getters.boxed(outputs + loaded.association());
        } else if (mapping instanceof Mapping.Apply apply) {
            return apply(apply.function(), apply.parts());
        } else if (mapping instanceof Mapping.Pack pack) {
            return MethodHandles.filterReturnValue(array(pack.parts()), APPLY.bindTo(pack.function()));
        } else if (mapping instanceof Mapping.Optionally optionally) {
            return MethodHandles.filterReturnValue(compile(optionally.value(), Object.class), OPTIONAL);
        } else if (mapping instanceof Mapping.IfPresent guarded) {
            MethodHandle value = compile(guarded.value(), Object.class);
            MethodHandle result = nothing();
            for (int cell : guarded.cells()) {
                result = MethodHandles.guardWithTest(
                        MethodHandles.filterReturnValue(getters.boxed(cell), IS_NULL), result, value);
            }
            return result;
        }
        return nothing();
    }

    private MethodHandle nothing() {
        return MethodHandles.empty(methodType(Object.class, row));
    }

    private MethodHandle cell(Mapping.Cell cell) {
        boolean primitive = cell.target().isPrimitive();
        if (primitive
                && cell.reader() == null
                && ClassUtils.resolvePrimitiveIfNecessary(cell.target()) == cell.stored()) {
            MethodHandle unboxed = getters.primitive(cell.index(), cell.target(), () -> nullInto(cell));
            if (unboxed != null) {
                return unboxed;
            }
        }
        MethodHandle value = getters.boxed(cell.index());
        if (cell.reader() != null) {
            value = MethodHandles.filterReturnValue(value, CONVERT.bindTo(cell));
        }
        return primitive ? MethodHandles.filterReturnValue(value, REQUIRE.bindTo(cell)) : value;
    }

    private MethodHandle apply(MethodHandle function, List<Mapping> parts) {
        MethodHandle[] arguments = new MethodHandle[parts.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = compile(parts.get(i), function.type().parameterType(i));
        }
        MethodHandle fromRows = MethodHandles.filterArguments(function, 0, arguments);
        return MethodHandles.permuteArguments(
                fromRows, methodType(function.type().returnType(), row), new int[arguments.length]);
    }

    private MethodHandle array(List<Mapping> parts) {
        if (parts.size() <= MOST_ARGUMENTS) {
            return apply(MethodHandles.identity(Object[].class).asCollector(Object[].class, parts.size()), parts)
                    .asType(methodType(Object.class, row));
        }
        MethodHandle[] each = parts.stream()
                .map(part -> compile(part, Object.class).asType(methodType(Object.class, Object.class)))
                .toArray(MethodHandle[]::new);
        return LOOP.bindTo(each).asType(methodType(Object.class, row));
    }

    static Object loop(MethodHandle[] parts, Object row) throws Throwable {
        Object[] values = new Object[parts.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (Object) parts[i].invokeExact(row);
        }
        return values;
    }

    static @Nullable Object convert(Mapping.Cell cell, @Nullable Object stored) {
        try {
            return stored == null ? null : Objects.requireNonNull(cell.reader()).apply(stored);
        } catch (ConversionException unfit) {
            throw new ConversionException(
                    "Cannot read " + cell.place() + ": " + unfit.getMessage() + ".", unfit.getCause());
        }
    }

    static Object require(Mapping.Cell cell, @Nullable Object value) {
        if (value == null) {
            throw nullInto(cell);
        }
        return value;
    }

    private static ConversionException nullInto(Mapping.Cell cell) {
        return new ConversionException(
                "Cannot read " + cell.place() + ": it is NULL, which a " + cell.target() + " cannot hold. Use "
                        + ClassUtils.resolvePrimitiveIfNecessary(cell.target()).getSimpleName() + " or Optional.");
    }

    private static MethodHandle own(String name, Class<?>... parameters) {
        return Handles.find(
                lookup -> lookup.findStatic(MappingCompiler.class, name, methodType(Object.class, parameters)));
    }
}

package dev.rom.core.internal.input;

import dev.rom.core.internal.mapping.Handles;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.type.Generics;
import dev.rom.core.schema.Schema;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one record class as input for one relation. An embedded record gives the attributes that begin with its name. */
record RecordInput(Class<?> type, Layout layout, MethodHandle reader) {
    /** A method handle can have only so many arguments. */
    private static final int MOST_JOINED = 64;

    private static final MethodType GETTER = MethodType.methodType(Object.class, Object.class);
    private static final MethodHandle IS_NULL = Handles.find(
            lookup -> lookup.findStatic(Objects.class, "isNull", MethodType.methodType(boolean.class, Object.class)));
    private static final MethodHandle OR_NULL = MethodHandles.insertArguments(
            Handles.find(lookup -> lookup.findVirtual(Optional.class, "orElse", GETTER)), 1, (Object) null);

    private static final MethodHandle ONE_BY_ONE = Handles.find(unused -> MethodHandles.lookup()
            .findStatic(RecordInput.class, "values", MethodType.methodType(Object[].class, List.class, Object.class)));

    private record Key(Model model, Class<?> type, InputReader.Use use) {
        // Written out, since this is looked up for every write and the generated forms are several times slower.
        @Override
        public int hashCode() {
            return type.getName().hashCode() * 31 + model.schema().relation().hashCode() + use.ordinal();
        }

        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(Object other) {
            return other instanceof Key that && model == that.model && type == that.type && use == that.use;
        }
    }

    static RecordInput of(Model model, Class<?> type, InputReader.Use use) {
        Key key = new Key(model, type, use);
        RecordInput input = (RecordInput) model.catalog().plans().get(key);
        if (input == null) {
            List<String> names = new ArrayList<>();
            List<MethodHandle> accessors = new ArrayList<>();
            collect(model.schema(), type, "", null, names, accessors);
            input = new RecordInput(
                    type,
                    new Layout(model, names, use, true, "Record " + type.getSimpleName() + " has a component"),
                    joined(accessors));
            model.catalog().plans().put(key, input);
        }
        return input;
    }

    @Nullable
    Object[] values(Object instance) {
        try {
            return (Object[]) reader.invokeExact(instance);
        } catch (Throwable thrown) {
            throw Handles.unchecked(thrown);
        }
    }

    /** Returns one handle that gives the values of all accessors, which the compiler then inlines. */
    private static MethodHandle joined(List<MethodHandle> accessors) {
        if (accessors.size() > MOST_JOINED) {
            return ONE_BY_ONE.bindTo(accessors);
        }
        MethodHandle array = MethodHandles.identity(Object[].class).asCollector(Object[].class, accessors.size());
        return MethodHandles.permuteArguments(
                MethodHandles.filterArguments(array, 0, accessors.toArray(MethodHandle[]::new)),
                MethodType.methodType(Object[].class, Object.class),
                new int[accessors.size()]);
    }

    /** Tells whether a name is no attribute, but begins some. */
    static boolean embeds(Schema schema, String name) {
        if (schema.find(name).isPresent()) {
            return false;
        }
        String prefix = Names.snakeCase(name) + "_";
        return schema.fields().stream().anyMatch(field -> field.name().startsWith(prefix));
    }

    /** Adds the attributes that a record fills when it is embedded under a name, and their values. */
    static void flatten(
            Schema schema, String name, Record embedded, List<String> names, List<@Nullable Object> values) {
        List<MethodHandle> accessors = new ArrayList<>();
        collect(schema, embedded.getClass(), Names.snakeCase(name) + "_", null, names, accessors);
        values.addAll(Arrays.asList(values(accessors, embedded)));
    }

    private static @Nullable Object[] values(List<MethodHandle> accessors, Object instance) {
        @Nullable Object[] values = new Object[accessors.size()];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = (Object) accessors.get(i).invokeExact(instance);
            }
        } catch (Throwable thrown) {
            throw Handles.unchecked(thrown);
        }
        return values;
    }

    private static void collect(
            Schema schema,
            Class<?> type,
            String prefix,
            @Nullable MethodHandle outer,
            List<String> names,
            List<MethodHandle> accessors) {
        for (RecordComponent component : type.getRecordComponents()) {
            String name = prefix.isEmpty() ? component.getName() : prefix + Names.snakeCase(component.getName());
            MethodHandle accessor = then(outer, Handles.of(component.getAccessor()));
            boolean optional = component.getType() == Optional.class;
            Class<?> held =
                    optional ? Generics.raw(Generics.argument(component.getGenericType())) : component.getType();
            String inner = Names.snakeCase(name) + "_";
            if (held.isRecord() && embeds(schema, name)) {
                collect(schema, held, inner, optional ? then(accessor, OR_NULL) : accessor, names, accessors);
            } else {
                names.add(name);
                accessors.add(accessor);
            }
        }
    }

    /** Applies a getter to what another gives, unless that is null. */
    private static MethodHandle then(@Nullable MethodHandle first, MethodHandle getter) {
        MethodHandle next = getter.asType(GETTER);
        return first == null
                ? next
                : MethodHandles.filterReturnValue(
                        first, MethodHandles.guardWithTest(IS_NULL, MethodHandles.empty(GETTER), next));
    }
}

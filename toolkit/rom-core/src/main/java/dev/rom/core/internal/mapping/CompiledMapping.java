package dev.rom.core.internal.mapping;

import dev.rom.core.spi.RowMapping;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** A mapping as adapters see it. */
public final class CompiledMapping implements RowMapping<Object> {
    private static final MethodHandle ELEMENT = MethodHandles.arrayElementGetter(Object[].class);

    private final Mapping mapping;
    private final int outputs;

    /** Made at first need. A race makes it twice, which is harmless. */
    private volatile @Nullable MethodHandle fromArray;

    /** Takes the number of outputs, after which the loaded associations stand in a row. */
    public CompiledMapping(Mapping mapping, int outputs) {
        this.mapping = mapping;
        this.outputs = outputs;
    }

    @Override
    public Object map(@Nullable Object[] row) {
        MethodHandle handle = fromArray;
        if (handle == null) {
            handle = compile(Object[].class, output -> MethodHandles.insertArguments(ELEMENT, 1, output));
            fromArray = handle;
        }
        try {
            return (Object) handle.invokeExact(row);
        } catch (Throwable thrown) {
            throw Handles.unchecked(thrown);
        }
    }

    @Override
    public MethodHandle compile(Class<?> rowType, Getters getters) {
        return new MappingCompiler(rowType, getters, outputs).compile(mapping, Object.class);
    }
}

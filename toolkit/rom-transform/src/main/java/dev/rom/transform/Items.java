package dev.rom.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks lists so that a failure names its row. */
final class Items {

    private Items() {}

    /** Null counts as no items. */
    static void forEach(@Nullable Object items, Consumer<@Nullable Object> action) {
        if (items == null) {
            return;
        }
        if (!(items instanceof Iterable<?> iterable)) {
            throw new TransformException("expected a list, but got " + Descriptions.typeOf(items));
        }
        int index = 0;
        for (Object item : iterable) {
            try {
                action.accept(item);
            } catch (RuntimeException e) {
                throw TransformException.from(e).inRow(index);
            }
            index++;
        }
    }

    static List<@Nullable Object> map(@Nullable Object items, Pipeline.Action action) {
        List<@Nullable Object> result = new ArrayList<>();
        forEach(items, item -> result.add(action.apply(item)));
        return result;
    }

    static List<Map<String, @Nullable Object>> rows(@Nullable Object items) {
        List<Map<String, @Nullable Object>> result = new ArrayList<>();
        forEach(items, item -> result.add(Row.read(item)));
        return result;
    }
}

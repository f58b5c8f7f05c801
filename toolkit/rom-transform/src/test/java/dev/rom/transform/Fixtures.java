package dev.rom.transform;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

final class Fixtures {

    private Fixtures() {}

    /** An ordered row that may hold nulls, and that throws if a transform tries to change it. */
    static Map<String, Object> map(Object... pairs) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            row.put((String) pairs[i], pairs[i + 1]);
        }
        return Collections.unmodifiableMap(row);
    }
}

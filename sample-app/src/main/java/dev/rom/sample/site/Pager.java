package dev.rom.sample.site;

import dev.rom.core.Page;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** Links to the neighbours of a page, with the rest of the query kept. */
public record Pager(@Nullable String previous, @Nullable String next, int number, long count) {
    static Pager of(Page<?> page) {
        return new Pager(link(page.previous()), link(page.next()), page.number(), page.pageCount());
    }

    private static @Nullable String link(OptionalInt number) {
        return number.isEmpty()
                ? null
                : "?"
                        + ServletUriComponentsBuilder.fromCurrentRequest()
                                .replaceQueryParam("page", number.getAsInt())
                                .build()
                                .getQuery();
    }
}

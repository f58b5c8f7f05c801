package dev.rom.sample.search;

import dev.rom.core.Page;
import dev.rom.sample.post.Post;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.web.server.ResponseStatusException;

/** Searches with one of the engines that the active profiles provide. */
@Service
public class PostSearch {
    private static final int MAX_LENGTH = 200;

    private final List<SearchEngine> engines;

    PostSearch(List<SearchEngine> engines) {
        this.engines = engines;
    }

    /** Returns the engines' names. The first is the default. */
    public List<String> engines() {
        return engines.stream().map(SearchEngine::name).toList();
    }

    public Page<Post> find(String text, @Nullable String engine, int page, int size) {
        if (text.isBlank() || text.length() > MAX_LENGTH) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "Search for 1 to " + MAX_LENGTH + " characters.");
        }
        return engines.stream()
                .filter(candidate -> engine == null || candidate.name().equals(engine))
                .findFirst()
                .orElseThrow(() -> new ResponseStatusException(
                        HttpStatus.BAD_REQUEST,
                        "No such engine is active. Engines: " + String.join(", ", engines()) + "."))
                .find(text.strip(), page, size);
    }
}

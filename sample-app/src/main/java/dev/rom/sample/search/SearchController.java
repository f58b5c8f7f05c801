package dev.rom.sample.search;

import dev.rom.core.Page;
import dev.rom.sample.post.Post;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/search")
class SearchController {
    private final PostSearch search;
    private final Indexer indexer;

    SearchController(PostSearch search, Indexer indexer) {
        this.search = search;
        this.indexer = indexer;
    }

    @GetMapping
    Page<Post> find(
            @RequestParam String q,
            @RequestParam(required = false) @Nullable String engine,
            @RequestParam(defaultValue = "1") int page,
            @RequestParam(defaultValue = "20") int size) {
        return search.find(q, engine, page, size);
    }

    @PostMapping("/reindex")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void reindex() {
        indexer.rebuild();
    }
}

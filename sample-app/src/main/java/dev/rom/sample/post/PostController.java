package dev.rom.sample.post;

import dev.rom.core.Page;
import java.net.URI;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@RequestMapping("/api")
class PostController {
    private final PostRepository posts;
    private final Handover handover;

    PostController(PostRepository posts, Handover handover) {
        this.posts = posts;
        this.handover = handover;
    }

    @GetMapping("/posts")
    Page<Post> list(
            PostFilter filter,
            @RequestParam(defaultValue = "1") int page,
            @RequestParam(defaultValue = "20") int size) {
        return posts.list(filter, page, size);
    }

    @GetMapping("/posts/recent")
    Page<Post> recent(@RequestParam(defaultValue = "1") int page, @RequestParam(defaultValue = "20") int size) {
        return posts.recent(page, size);
    }

    @GetMapping("/posts/popular")
    Page<Post> popular(@RequestParam(defaultValue = "1") int page, @RequestParam(defaultValue = "20") int size) {
        return posts.popular(page, size);
    }

    @GetMapping("/posts/{id}")
    PostDetail get(@PathVariable long id) {
        return posts.detail(id);
    }

    @PostMapping("/posts")
    ResponseEntity<PostDetail> create(@RequestBody Map<String, Object> input) {
        long id = posts.write(input);
        return ResponseEntity.created(URI.create("/api/posts/" + id)).body(posts.detail(id));
    }

    @PatchMapping("/posts/{id}")
    PostDetail edit(@PathVariable long id, @RequestBody Map<String, Object> input) {
        posts.edit(id, input);
        return posts.detail(id);
    }

    @DeleteMapping("/posts/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable long id) {
        posts.remove(id);
    }

    @PostMapping("/posts/{id}/publish")
    PostDetail publish(@PathVariable long id) {
        posts.setPublished(id, true);
        return posts.detail(id);
    }

    @PostMapping("/posts/{id}/unpublish")
    PostDetail unpublish(@PathVariable long id) {
        posts.setPublished(id, false);
        return posts.detail(id);
    }

    @PostMapping("/posts/{id}/views")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void countView(@PathVariable long id) {
        if (!posts.countView(id)) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no published post " + id + ".");
        }
    }

    @PostMapping("/users/{id}/posts/move")
    Handover.Result move(@PathVariable long id, @RequestBody Handover.Request request) {
        return handover.move(id, request);
    }
}

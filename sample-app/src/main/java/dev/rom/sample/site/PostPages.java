package dev.rom.sample.site;

import dev.rom.core.error.StaleVersionException;
import dev.rom.core.error.ValidationException;
import dev.rom.sample.category.CategoryRepository;
import dev.rom.sample.comment.CommentRepository;
import dev.rom.sample.post.Post;
import dev.rom.sample.post.PostRepository;
import dev.rom.sample.post.Tag;
import dev.rom.sample.user.Author;
import dev.rom.sample.user.UserRepository;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** Reading, writing and commenting. A form's parameters go to the changeset as they come. */
@Controller
class PostPages {
    private static final int AUTHORS_OFFERED = 200;

    private final PostRepository posts;
    private final CommentRepository comments;
    private final UserRepository users;
    private final CategoryRepository categories;

    PostPages(PostRepository posts, CommentRepository comments, UserRepository users, CategoryRepository categories) {
        this.posts = posts;
        this.comments = comments;
        this.users = users;
        this.categories = categories;
    }

    @GetMapping("/posts/{id}")
    ModelAndView read(@PathVariable long id) {
        posts.countView(id);
        return postPage(id, Form.of(Map.of()));
    }

    @PostMapping("/posts/{id}/comments")
    ModelAndView comment(@PathVariable long id, @RequestParam Map<String, String> input) {
        try {
            comments.add(id, input);
            return redirectTo(id);
        } catch (ValidationException invalid) {
            return postPage(id, Form.invalid(input, invalid));
        }
    }

    @GetMapping("/write")
    ModelAndView blank() {
        return editor("Write a post", Form.of(Map.of()), users.authors(AUTHORS_OFFERED));
    }

    @PostMapping("/write")
    ModelAndView write(@RequestParam Map<String, String> input) {
        try {
            return redirectTo(posts.write(input));
        } catch (ValidationException invalid) {
            return editor("Write a post", Form.invalid(input, invalid), users.authors(AUTHORS_OFFERED));
        }
    }

    @GetMapping("/posts/{id}/edit")
    ModelAndView open(@PathVariable long id) {
        Post post = posts.getByPk(id);
        Map<String, String> values = Map.of(
                "title", post.title(),
                "body", post.body(),
                "categoryId", Objects.toString(post.categoryId(), ""),
                "tags", post.tags().stream().map(Tag::name).collect(Collectors.joining(", ")),
                "version", String.valueOf(post.version()));
        return editor("Edit the post", Form.of(values), null);
    }

    @PostMapping("/posts/{id}/edit")
    ModelAndView edit(@PathVariable long id, @RequestParam Map<String, String> input) {
        try {
            posts.edit(id, input);
            return redirectTo(id);
        } catch (ValidationException invalid) {
            return editor("Edit the post", Form.invalid(input, invalid), null);
        } catch (StaleVersionException stale) {
            return editor("Edit the post", Form.stale(input, posts.getByPk(id).version()), null);
        }
    }

    @PostMapping("/posts/{id}/published")
    ModelAndView setPublished(@PathVariable long id, @RequestParam boolean published) {
        posts.setPublished(id, published);
        return redirectTo(id);
    }

    private ModelAndView postPage(long id, Form form) {
        return form.page("post")
                .addObject("post", posts.detail(id))
                .addObject("authors", users.authors(AUTHORS_OFFERED));
    }

    /** The author is chosen only for a new post. */
    private ModelAndView editor(String heading, Form form, @Nullable List<Author> authors) {
        return form.page("editor")
                .addObject("heading", heading)
                .addObject("authors", authors)
                .addObject("categories", categories.all());
    }

    private static ModelAndView redirectTo(long id) {
        return new ModelAndView("redirect:/posts/{id}", Map.of("id", id));
    }
}

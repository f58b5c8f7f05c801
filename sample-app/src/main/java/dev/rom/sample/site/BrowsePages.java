package dev.rom.sample.site;

import dev.rom.core.Page;
import dev.rom.sample.category.Category;
import dev.rom.sample.post.Post;
import dev.rom.sample.post.PostFilter;
import dev.rom.sample.post.PostRepository;
import dev.rom.sample.report.IntegrityCheck;
import dev.rom.sample.report.PostCounts;
import dev.rom.sample.report.Reports;
import dev.rom.sample.search.PostSearch;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class BrowsePages {
    private static final int PAGE_SIZE = 5;

    private final PostRepository posts;
    private final PostSearch search;
    private final PostCounts counts;
    private final Reports reports;
    private final IntegrityCheck integrity;

    BrowsePages(PostRepository posts, PostSearch search, PostCounts counts, Reports reports, IntegrityCheck integrity) {
        this.posts = posts;
        this.search = search;
        this.counts = counts;
        this.reports = reports;
        this.integrity = integrity;
    }

    @GetMapping("/")
    String recent(@RequestParam(defaultValue = "1") int page, Model model) {
        return list("Recent posts", posts.recent(page, PAGE_SIZE), model);
    }

    @GetMapping("/popular")
    String popular(@RequestParam(defaultValue = "1") int page, Model model) {
        return list("Popular posts", posts.popular(page, PAGE_SIZE), model);
    }

    @GetMapping("/drafts")
    String drafts(@RequestParam(defaultValue = "1") int page, Model model) {
        return list("Drafts", posts.list(new PostFilter(null, null, null, false), page, PAGE_SIZE), model);
    }

    @GetMapping("/posts")
    String filtered(PostFilter filter, @RequestParam(defaultValue = "1") int page, Model model) {
        Page<Post> found =
                posts.list(new PostFilter(filter.userId(), filter.categoryId(), filter.tag(), true), page, PAGE_SIZE);
        return list(
                found.items().stream()
                        .findFirst()
                        .map(post -> heading(filter, post))
                        .orElse("Posts"),
                found,
                model);
    }

    @GetMapping("/search")
    String search(
            @RequestParam(defaultValue = "") String q,
            @RequestParam(required = false) @Nullable String engine,
            @RequestParam(defaultValue = "1") int page,
            Model model) {
        if (q.isBlank()) {
            return "redirect:/";
        }
        model.addAttribute("q", q)
                .addAttribute("engines", search.engines())
                .addAttribute(
                        "engine", engine != null ? engine : search.engines().get(0));
        return list("Results for “" + q + "”", search.find(q, engine, page, PAGE_SIZE), model);
    }

    @GetMapping("/statistics")
    String statistics(Model model) {
        model.addAttribute("statistics", reports.statistics(PAGE_SIZE))
                .addAttribute("categories", counts.perCategory())
                .addAttribute("integrity", integrity.run());
        return "statistics";
    }

    private static String heading(PostFilter filter, Post example) {
        Category category = example.category();
        return "Posts"
                + (filter.userId() == null ? "" : " by " + example.author().name())
                + (filter.categoryId() == null || category == null ? "" : " in " + category.name())
                + (filter.tag() == null ? "" : " tagged “" + filter.tag() + "”");
    }

    private static String list(String heading, Page<Post> page, Model model) {
        model.addAttribute("heading", heading).addAttribute("posts", page).addAttribute("pager", Pager.of(page));
        return "posts";
    }
}

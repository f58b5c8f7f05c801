package dev.rom.sample.report;

import dev.rom.core.Page;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/reports")
class ReportController {
    private static final int TOP_AUTHORS = 10;

    private final Reports reports;
    private final PostCounts counts;
    private final IntegrityCheck integrity;

    ReportController(Reports reports, PostCounts counts, IntegrityCheck integrity) {
        this.reports = reports;
        this.counts = counts;
        this.integrity = integrity;
    }

    @GetMapping("/statistics")
    Statistics statistics() {
        return reports.statistics(TOP_AUTHORS);
    }

    @GetMapping("/posts-per-user")
    Page<PostCounts.Count> perUser(
            @RequestParam(defaultValue = "1") int page, @RequestParam(defaultValue = "20") int size) {
        return counts.perUser(page, size);
    }

    @GetMapping("/posts-per-category")
    List<PostCounts.Count> perCategory() {
        return counts.perCategory();
    }

    @GetMapping("/posts-per-tag")
    Page<PostCounts.Count> perTag(
            @RequestParam(defaultValue = "1") int page, @RequestParam(defaultValue = "20") int size) {
        return counts.perTag(page, size);
    }

    @GetMapping("/integrity")
    IntegrityCheck.Report integrity() {
        return integrity.run();
    }
}

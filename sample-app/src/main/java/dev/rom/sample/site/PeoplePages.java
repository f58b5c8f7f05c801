package dev.rom.sample.site;

import dev.rom.core.Page;
import dev.rom.sample.transfer.UserImport;
import dev.rom.sample.user.User;
import dev.rom.sample.user.UserFilter;
import dev.rom.sample.user.UserRepository;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;

@Controller
@RequestMapping("/people")
class PeoplePages {
    private static final int PAGE_SIZE = 10;

    private final UserRepository users;
    private final UserImport userImport;

    PeoplePages(UserRepository users, UserImport userImport) {
        this.users = users;
        this.userImport = userImport;
    }

    @GetMapping
    String list(@ModelAttribute("filter") UserFilter filter, @RequestParam(defaultValue = "1") int page, Model model) {
        Page<User> found = users.search(filter, page, PAGE_SIZE);
        model.addAttribute("users", found).addAttribute("pager", Pager.of(found));
        return "people";
    }

    @PostMapping("/import")
    String upload(
            @RequestParam MultipartFile file, @RequestParam(required = false) @Nullable String charset, Model model)
            throws IOException {
        try (InputStream in = file.getInputStream()) {
            model.addAttribute("report", userImport.run(in, charset, progress -> {}));
        }
        return "imported";
    }
}

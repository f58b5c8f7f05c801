package dev.rom.sample.user;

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

@RestController
@RequestMapping("/api/users")
class UserController {
    private final UserRepository users;

    UserController(UserRepository users) {
        this.users = users;
    }

    @GetMapping
    Page<User> list(
            UserFilter filter,
            @RequestParam(defaultValue = "1") int page,
            @RequestParam(defaultValue = "20") int size) {
        return users.search(filter, page, size);
    }

    @GetMapping("/{id}")
    UserDetail get(@PathVariable long id) {
        return users.detail(id);
    }

    @PostMapping
    ResponseEntity<User> create(@RequestBody Map<String, Object> input) {
        User user = users.register(input);
        return ResponseEntity.created(URI.create("/api/users/" + user.id())).body(user);
    }

    @PatchMapping("/{id}")
    User edit(@PathVariable long id, @RequestBody Map<String, Object> input) {
        return users.edit(id, input);
    }

    @PatchMapping("/{id}/profile")
    UserProfile editProfile(@PathVariable long id, @RequestBody Map<String, Object> input) {
        return users.editProfile(id, input);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable long id) {
        users.remove(id);
    }
}

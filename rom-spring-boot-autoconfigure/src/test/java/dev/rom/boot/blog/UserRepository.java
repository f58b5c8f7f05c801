package dev.rom.boot.blog;

import dev.rom.core.RomRepository;
import java.util.List;
import java.util.Map;
import org.springframework.transaction.annotation.Transactional;

public class UserRepository extends RomRepository<Users, User> {
    public UserRepository(Users users) {
        super(users, User.class);
    }

    public List<String> names() {
        return root().order(root().attr("id").asc()).pluck(root().attr("name", String.class));
    }

    @Transactional
    public void createThenFail(String name) {
        create(Map.of("name", name));
        throw new IllegalStateException("on purpose");
    }
}

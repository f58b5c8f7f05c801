package dev.rom.boot.blog;

import dev.rom.core.command.CreateCommand;
import java.util.Map;
import org.springframework.transaction.annotation.Transactional;

public class CreateUser extends CreateCommand<Map<String, ?>, User> {
    public CreateUser(Users users) {
        super(users, User.class);
    }

    @Transactional
    public void callThenFail(String name) {
        call(Map.of("name", name));
        throw new IllegalStateException("on purpose");
    }
}

package dev.rom.tck.guide;

import dev.rom.core.RomRepository;
import dev.rom.tck.guide.Records.Author;
import dev.rom.tck.guide.Records.User;
import java.util.List;

public class UserRepository extends RomRepository<Users, User> {
    public UserRepository(Users users) {
        super(users, User.class);
    }

    // Two statements, which select only what the records name.
    public List<Author> authors() {
        return root().adults().mapTo(Author.class).toList();
    }
}

package dev.rom.quickstart;

import dev.rom.core.RomRepository;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.changeset.Rule;
import java.util.Map;

/** Takes sign-up forms. */
// example: quickstart-signups
public class Signups extends RomRepository<Users, Author> {
    public Signups(Users users) {
        super(users, Author.class);
    }

    public Author register(Map<String, String> form) {
        return Changeset.create(root(), form)
                .permit("name", "age")
                .validate(root().age, Rule.range(13, 150))
                .mapTo(Author.class)
                .commit();
    }
}
// end example

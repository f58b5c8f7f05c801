package dev.rom.sample.user;

import dev.rom.core.changeset.Changeset;
import dev.rom.core.changeset.ChangesetDefinition;
import dev.rom.core.changeset.Rule;
import dev.rom.sample.relation.Users;
import java.util.Locale;

/** The rules for a user, whether from the API or from a row of an import. Lengths come from the schema. */
public class UserForm extends ChangesetDefinition<User> {
    private final Users users;

    UserForm(Users users) {
        super(users, User.class);
        this.users = users;
    }

    @Override
    protected Changeset<User> define(Changeset<User> user) {
        return user.permit(users.name, users.email, users.age, users.active)
                .map(users.name, String::strip)
                .map(users.email, email -> email.strip().toLowerCase(Locale.ROOT))
                .require(users.name, users.email)
                .validate(users.email, Rule.email())
                .validate(users.age, Rule.range(0, 150))
                .unique(users.email);
    }
}

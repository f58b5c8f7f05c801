package dev.rom.sample.user;

import static dev.rom.core.Condition.ifPresent;

import dev.rom.core.Page;
import dev.rom.core.RomRepository;
import dev.rom.core.changeset.Changeset;
import dev.rom.sample.relation.Profiles;
import dev.rom.sample.relation.Users;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.springframework.transaction.annotation.Transactional;

/** Reads and writes users. */
public class UserRepository extends RomRepository<Users, User> {
    private final Users users;
    private final Profiles profiles;
    private final UserForm userForm;
    private final ProfileForm profileForm;

    UserRepository(Users users, Profiles profiles, UserForm userForm, ProfileForm profileForm) {
        super(users, User.class);
        this.users = users;
        this.profiles = profiles;
        this.userForm = userForm;
        this.profileForm = profileForm;
    }

    public Page<User> search(UserFilter filter, int page, int size) {
        return users.where(
                        ifPresent(filter.name(), users.name::containsIgnoreCase),
                        ifPresent(filter.minAge(), users.age::gte),
                        ifPresent(filter.maxAge(), users.age::lte),
                        ifPresent(filter.active(), users.active::eq))
                .mapTo(User.class)
                .page(page, size);
    }

    public UserDetail detail(long id) {
        return users.byPk(id).mapTo(UserDetail.class).one();
    }

    /** Returns the first active users, by id. */
    public List<Author> authors(int limit) {
        return users.where(users.active.eq(true))
                .limit(limit)
                .mapTo(Author.class)
                .toList();
    }

    /** Streams every user, in flat memory. */
    public void forEach(Consumer<User> action) {
        users.order(users.id).mapTo(User.class).forEach(action);
    }

    public User register(Map<String, ?> input) {
        return userForm.create(input).commit();
    }

    public User edit(long id, Map<String, ?> input) {
        return userForm.update(id, input).commit();
    }

    /** Creates or changes a profile. Locking the user keeps two first edits from both creating one. */
    @Transactional
    public UserProfile editProfile(long id, Map<String, ?> input) {
        Author user = users.byPk(id).forUpdate().mapTo(Author.class).one();
        return profiles.byPk(id).exists()
                ? profileForm.update(id, input).commit()
                : profileForm.create(input).associate(profiles.user, user).commit();
    }

    public void remove(long id) {
        Changeset.delete(users.byPk(id)).commit();
    }
}

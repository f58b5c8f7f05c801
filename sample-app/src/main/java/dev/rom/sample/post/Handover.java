package dev.rom.sample.post;

import dev.rom.core.error.ValidationError;
import dev.rom.core.error.ValidationException;
import dev.rom.sample.relation.Posts;
import dev.rom.sample.relation.Users;
import dev.rom.sample.user.User;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

/** Moves all of a user's posts to another user. */
@Service
class Handover {
    /** Who takes the posts, and whether their former author is deactivated as well. */
    record Request(long toUserId, @Nullable Boolean deactivate) {}

    record Result(long moved) {}

    private final Users users;
    private final Posts posts;

    Handover(Users users, Posts posts) {
        this.users = users;
        this.posts = posts;
    }

    @Transactional
    public Result move(long fromUserId, Request request) {
        // Locked in the order of their keys, so that two opposite moves cannot deadlock.
        Map<Long, User> locked = users.where(users.id.in(List.of(fromUserId, request.toUserId())))
                .order(users.id)
                .forUpdate()
                .mapTo(User.class)
                .toMap(users.id);
        if (!locked.containsKey(fromUserId)) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no user " + fromUserId + ".");
        }
        User heir = locked.get(request.toUserId());
        if (heir == null || !heir.active() || heir.id() == fromUserId) {
            ValidationError error = new ValidationError("to_user_id", "invalid", "must be another, active user");
            throw new ValidationException("posts", List.of(error), null);
        }

        long moved = posts.where(posts.userId.eq(fromUserId)).update(posts.userId.to(heir.id()));
        if (Boolean.TRUE.equals(request.deactivate())) {
            users.byPk(fromUserId).update(users.active.to(false));
        }
        return new Result(moved);
    }
}

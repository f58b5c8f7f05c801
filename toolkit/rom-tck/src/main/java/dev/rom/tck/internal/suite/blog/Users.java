package dev.rom.tck.internal.suite.blog;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;

/** People who write posts. */
public final class Users extends Relation<Users> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> name =
            attribute("name", String.class, a -> a.required().indexed());
    public final Attribute<Integer> age = attribute("age", Integer.class, AttributeOptions::indexed);
    public final Attribute<Boolean> active =
            attribute("active", Boolean.class, a -> a.required().indexed());
    public final Attribute<String> addressCity = attribute("address_city", String.class, AttributeOptions::indexed);
    public final Attribute<String> addressStreet = attribute("address_street", String.class);
    public final Association<Posts> posts = hasMany("posts", Posts.class);
    public final Association<Posts> hits = hasMany(
            "hits", Posts.class, a -> a.view(p -> p.where(p.score.gte(7)).order(p.score.desc())));
    public final Association<Posts> latest = hasOne("latest", Posts.class, a -> a.view(p -> p.order(p.id.desc())));
    public final Association<Posts> unscored = hasMany("unscored", Posts.class, a -> a.loader(Posts::unscoredOf));
    public final Association<Profiles> profile = hasOne("profile", Profiles.class);
    public final Association<Tags> tags = hasMany("tags", Tags.class, a -> a.through(Posts.class, PostTags.class));
    public final Association<Comments> feedback =
            hasMany("feedback", Comments.class, a -> a.through("posts", "comments"));

    /** Those of 18 and over. */
    public Users adults() {
        return where(age.gte(18));
    }
}

package dev.rom.sample.user;

import dev.rom.core.changeset.Changeset;
import dev.rom.core.changeset.ChangesetDefinition;
import dev.rom.core.changeset.Rule;
import dev.rom.sample.relation.Profiles;

/** The rules for a profile. */
class ProfileForm extends ChangesetDefinition<UserProfile> {
    private final Profiles profiles;

    ProfileForm(Profiles profiles) {
        super(profiles, UserProfile.class);
        this.profiles = profiles;
    }

    @Override
    protected Changeset<UserProfile> define(Changeset<UserProfile> profile) {
        return profile.permit(profiles.bio, profiles.location, profiles.website)
                .validate(
                        profiles.website, Rule.format("https?://\\S+").message("must begin with http:// or https://"));
    }
}

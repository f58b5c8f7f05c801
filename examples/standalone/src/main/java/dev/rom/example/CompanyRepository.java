package dev.rom.example;

import dev.rom.core.RomRepository;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads companies. */
// example: standalone-repository
public final class CompanyRepository extends RomRepository<Companies, Company> {
    /** The views of all posts of a company. */
    public record Reach(String name, long views) {}

    public CompanyRepository(Companies companies) {
        super(companies, Company.class);
    }

    public Optional<Company> named(String name) {
        return root().where(root().name.eq(name)).mapTo(Company.class).findOne();
    }

    public List<Reach> reach(int least) {
        return root().query("reach", Map.of("least", least)).mapTo(Reach.class).toList();
    }
}
// end example

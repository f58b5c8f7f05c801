package dev.rom.example;

import dev.rom.core.command.CreateCommand;
import java.util.Map;

/** Creates a company of a name. */
public final class CreateCompany extends CreateCommand<String, Company> {
    public CreateCompany(Companies companies) {
        super(companies, Company.class);
    }

    @Override
    protected Object before(String name) {
        return Map.of("name", name.strip());
    }
}

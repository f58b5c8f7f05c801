package dev.rom.boot.blog;

import dev.rom.core.Mapper;
import dev.rom.core.Struct;
import org.springframework.stereotype.Component;

@Component
public class GreetingMapper implements Mapper.EachRow<String> {
    @Override
    public String map(Struct row) {
        return "Hello, " + row.get("name");
    }
}

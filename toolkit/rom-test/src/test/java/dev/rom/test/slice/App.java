package dev.rom.test.slice;

import dev.rom.core.Dataset;
import dev.rom.core.RomRepository;
import dev.rom.sql.SqlRelation;
import java.util.Map;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.transaction.annotation.Transactional;

@SpringBootApplication
class App {
    static final class Members extends SqlRelation<Members> {}

    @Dataset(gateway = "reports")
    static final class Visits extends SqlRelation<Visits> {}

    record Member(long id, String name) {}

    static class MemberRepository extends RomRepository<Members, Member> {
        MemberRepository(Members members) {
            super(members, Member.class);
        }

        @Transactional
        public Member join(String name) {
            return create(Map.of("name", name));
        }
    }
}

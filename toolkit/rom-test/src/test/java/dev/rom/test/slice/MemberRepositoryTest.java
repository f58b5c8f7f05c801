package dev.rom.test.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.test.factory.Factories;
import dev.rom.test.factory.Factory;
import dev.rom.test.slice.App.Member;
import dev.rom.test.slice.App.MemberRepository;
import dev.rom.test.slice.App.Members;
import dev.rom.test.statement.StatementLog;
import dev.rom.test.statement.Statements;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

// example: testing-slice
@RomTest
class MemberRepositoryTest {
    @Autowired
    MemberRepository repository;

    @Autowired
    Factories factories;

    @Autowired
    StatementLog log;

    @Test
    void aMemberIsFoundInOneStatement() {
        Member member = factories.create(Factory.of(Members.class).mapTo(Member.class));

        Statements statements =
                log.during(() -> assertThat(repository.findByPk(member.id())).contains(member));

        assertThat(statements).hasSize(1);
    }
}
// end example

package dev.rom.test.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.test.factory.Factories;
import dev.rom.test.factory.Factory;
import dev.rom.test.slice.App.MemberRepository;
import dev.rom.test.slice.App.Members;
import dev.rom.test.slice.App.Visits;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.test.annotation.Commit;
import org.springframework.test.context.jdbc.Sql;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;

@RomTest
class RomTestTest {
    @Autowired
    Members members;

    @Autowired
    Visits visits;

    @Autowired
    Factories factories;

    @Test
    void theSliceHasWhatConfiguresTheContainerAndNoServices(@Autowired ApplicationContext context) {
        assertThat(context.getBeanNamesForType(Audit.class)).hasSize(1);
        assertThat(context.getBeanNamesForType(Mailer.class)).isEmpty();
    }

    @Test
    void aFactoryFillsOnlyWhatPluginsLeaveOpen() {
        assertThat(factories.create(Factory.of(Members.class)).toMap())
                .containsEntry("origin", "audit")
                .containsEntry("name", "name-1");
    }

    @RepeatedTest(2)
    void everyGatewayIsRolledBackAndSequencesStartAgain(@Autowired MemberRepository repository) {
        assertThat(List.of(members.count(), visits.count())).containsOnly(0L);
        repository.join("Jane");
        assertThat(factories.create(Factory.of(Visits.class)).get("page")).isEqualTo("page-1");
        assertThat(List.of(members.count(), visits.count())).containsOnly(1L);
    }

    @RepeatedTest(2)
    @Transactional
    void springsOwnTestTransactionMayBeAdded(@Autowired MemberRepository repository) {
        everyGatewayIsRolledBackAndSequencesStartAgain(repository);
    }

    @RepeatedTest(2)
    @Sql(statements = "insert into members (name, origin) values ('Script', 'sql')")
    void scriptsAreRolledBackToo() {
        assertThat(members.count()).isEqualTo(1);
    }

    @Test
    @Transactional(propagation = Propagation.NOT_SUPPORTED)
    void aTestMayRunWithoutTransactions() {
        assertThat(TransactionSynchronizationManager.isActualTransactionActive())
                .isFalse();
    }

    @Nested
    @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
    class Committing {
        @Test
        @Order(1)
        @Commit
        void aTestMayCommit() {
            members.insertAll(List.of(Map.of("name", "Kept")));
            assertThat(visits.insertAll(List.of(Map.of("page", "/")))).isEqualTo(1);
        }

        @Test
        @Order(2)
        @Commit
        void theNextTestFindsItsRows() {
            assertThat(List.of(members.everyRow().delete(), visits.everyRow().delete()))
                    .containsOnly(1L);
        }
    }
}

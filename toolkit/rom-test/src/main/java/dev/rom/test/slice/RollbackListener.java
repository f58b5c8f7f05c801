package dev.rom.test.slice;

import dev.rom.core.Container;
import dev.rom.core.gateway.Gateway;
import dev.rom.test.factory.Factories;
import java.lang.annotation.Annotation;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Optional;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.annotation.Rollback;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.support.AbstractTestExecutionListener;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Runs each {@link RomTest} in a transaction on every gateway. Spring's own listener covers only one manager. */
final class RollbackListener extends AbstractTestExecutionListener {
    /** After Spring's transaction has begun, and before its {@code @Sql} scripts run. */
    private static final int ORDER = 4500;

    private static final String OPEN = RollbackListener.class.getName();

    private record Open(PlatformTransactionManager manager, TransactionStatus status) {}

    /** The latest comes first, since each transaction suspends the callbacks of the one before. */
    private record Transactions(Deque<Open> open, boolean everywhere) {}

    @Override
    public int getOrder() {
        return ORDER;
    }

    @Override
    public void beforeTestMethod(TestContext test) {
        if (!isTransactional(test)) {
            return;
        }
        Collection<Gateway> gateways =
                test.getApplicationContext().getBean(Container.class).gateways().values();
        Deque<Open> open = new ArrayDeque<>();
        // Set first, so that those that have begun are ended even if a later one cannot begin.
        test.setAttribute(
                OPEN, new Transactions(open, gateways.stream().allMatch(gateway -> gateway.transactionManager()
                        .isPresent())));
        gateways.stream()
                .flatMap(gateway -> gateway.transactionManager().stream())
                .distinct()
                .forEach(manager ->
                        open.push(new Open(manager, manager.getTransaction(TransactionDefinition.withDefaults()))));
    }

    @Override
    public void afterTestMethod(TestContext test) {
        if (!(test.removeAttribute(OPEN) instanceof Transactions transactions)) {
            return;
        }
        boolean rollback = find(test, Rollback.class).map(Rollback::value).orElse(true);
        end(transactions.open, rollback);
        // Sequences may start again only if the rows that they numbered are gone.
        if (rollback && transactions.everywhere) {
            test.getApplicationContext().getBeanProvider(Factories.class).forEach(Factories::reset);
        }
    }

    private static void end(Deque<Open> open, boolean rollback) {
        Open latest = open.poll();
        if (latest == null) {
            return;
        }
        try {
            if (latest.status.isNewTransaction() && rollback) {
                latest.manager.rollback(latest.status);
            } else {
                // One that joined Spring's own test transaction leaves the outcome to that.
                latest.manager.commit(latest.status);
            }
        } finally {
            end(open, rollback);
        }
    }

    private static boolean isTransactional(TestContext test) {
        Propagation propagation =
                find(test, Transactional.class).map(Transactional::propagation).orElse(Propagation.REQUIRED);
        return propagation != Propagation.NOT_SUPPORTED && propagation != Propagation.NEVER;
    }

    private static <A extends Annotation> Optional<A> find(TestContext test, Class<A> type) {
        return Optional.ofNullable(AnnotatedElementUtils.findMergedAnnotation(test.getTestMethod(), type))
                .or(() -> Optional.ofNullable(
                        TestContextAnnotationUtils.findMergedAnnotation(test.getTestClass(), type)));
    }
}

package dev.rom.tck;

import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.differential.DifferentialSuite;
import dev.rom.tck.internal.suite.AssociationKeysSuite;
import dev.rom.tck.internal.suite.ChangesetSuite;
import dev.rom.tck.internal.suite.CombiningSuite;
import dev.rom.tck.internal.suite.CommandClassSuite;
import dev.rom.tck.internal.suite.ComputingSuite;
import dev.rom.tck.internal.suite.FilteringSuite;
import dev.rom.tck.internal.suite.GraphSuite;
import dev.rom.tck.internal.suite.InterplaySuite;
import dev.rom.tck.internal.suite.JoiningSuite;
import dev.rom.tck.internal.suite.MapperSuite;
import dev.rom.tck.internal.suite.PagingSuite;
import dev.rom.tck.internal.suite.PluginSuite;
import dev.rom.tck.internal.suite.ProjectingSuite;
import dev.rom.tck.internal.suite.TenantSuite;
import dev.rom.tck.internal.suite.TextSuite;
import dev.rom.tck.internal.suite.TransactionSuite;
import dev.rom.tck.internal.suite.TreeSuite;
import dev.rom.tck.internal.suite.UpsertingSuite;
import dev.rom.tck.internal.suite.ValidationSuite;
import dev.rom.tck.internal.suite.WritingSuite;
import org.junit.jupiter.api.Nested;

/**
 * The conformance suite. An adapter's test class extends it; JUnit then runs every case that the adapter's declared
 * capabilities call for, and reports the others as skipped with the capability that they need.
 */
public abstract class AdapterConformance {
    private final Adapter adapter;

    /** Takes the adapter to test. */
    protected AdapterConformance(Adapter adapter) {
        this.adapter = adapter;
    }

    @Nested
    final class Differential extends DifferentialSuite {
        Differential() {
            super(adapter);
        }
    }

    @Nested
    final class Filtering extends FilteringSuite {
        Filtering() {
            super(adapter);
        }
    }

    @Nested
    final class Projecting extends ProjectingSuite {
        Projecting() {
            super(adapter);
        }
    }

    @Nested
    final class Computing extends ComputingSuite {
        Computing() {
            super(adapter);
        }
    }

    @Nested
    final class Joining extends JoiningSuite {
        Joining() {
            super(adapter);
        }
    }

    @Nested
    final class Paging extends PagingSuite {
        Paging() {
            super(adapter);
        }
    }

    @Nested
    final class Combining extends CombiningSuite {
        Combining() {
            super(adapter);
        }
    }

    @Nested
    final class Interplay extends InterplaySuite {
        Interplay() {
            super(adapter);
        }
    }

    @Nested
    final class AssociationKeys extends AssociationKeysSuite {
        AssociationKeys() {
            super(adapter);
        }
    }

    @Nested
    final class Tenants extends TenantSuite {
        Tenants() {
            super(adapter);
        }
    }

    @Nested
    final class Text extends TextSuite {
        Text() {
            super(adapter);
        }
    }

    @Nested
    final class Trees extends TreeSuite {
        Trees() {
            super(adapter);
        }
    }

    @Nested
    final class Mappers extends MapperSuite {
        Mappers() {
            super(adapter);
        }
    }

    @Nested
    final class Writing extends WritingSuite {
        Writing() {
            super(adapter);
        }
    }

    @Nested
    final class Upserting extends UpsertingSuite {
        Upserting() {
            super(adapter);
        }
    }

    @Nested
    final class CommandClasses extends CommandClassSuite {
        CommandClasses() {
            super(adapter);
        }
    }

    @Nested
    final class Plugins extends PluginSuite {
        Plugins() {
            super(adapter);
        }
    }

    @Nested
    final class Changesets extends ChangesetSuite {
        Changesets() {
            super(adapter);
        }
    }

    @Nested
    final class Validation extends ValidationSuite {
        Validation() {
            super(adapter);
        }
    }

    @Nested
    final class Graphs extends GraphSuite {
        Graphs() {
            super(adapter);
        }
    }

    @Nested
    final class Transactions extends TransactionSuite {
        Transactions() {
            super(adapter);
        }
    }
}

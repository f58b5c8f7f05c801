package dev.rom.test.slice;

import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.test.autoconfigure.TestSliceTestContextBootstrapper;
import org.springframework.test.context.TestExecutionListener;

final class RomTestContextBootstrapper extends TestSliceTestContextBootstrapper<RomTest> {
    @Override
    protected List<TestExecutionListener> getDefaultTestExecutionListeners() {
        List<TestExecutionListener> listeners = new ArrayList<>(super.getDefaultTestExecutionListeners());
        listeners.add(new RollbackListener());
        return listeners;
    }
}

package dev.rom.tck.server;

import java.util.List;
import java.util.Map;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.utility.DockerImageName;

/** Runs a server through Testcontainers, published on a fixed loopback port so that a restart keeps it. */
final class ContainerRunner implements Runner {
    private final GenericContainer<?> container;

    ContainerRunner(String image, int port, int containerPort, Map<String, String> environment, List<String> command) {
        container = new GenericContainer<>(DockerImageName.parse(image));
        container.setPortBindings(List.of(Loopback.HOST + ":" + port + ":" + containerPort));
        environment.forEach(container::addEnv);
        if (!command.isEmpty()) {
            container.setCommand(command.toArray(String[]::new));
        }
    }

    @Override
    public void launch() {
        if (container.getContainerId() == null) {
            container.start();
        } else {
            container
                    .getDockerClient()
                    .startContainerCmd(container.getContainerId())
                    .exec();
        }
    }

    @Override
    public boolean isAlive() {
        return container.isRunning();
    }

    @Override
    public void halt() {
        if (isAlive()) {
            container
                    .getDockerClient()
                    .stopContainerCmd(container.getContainerId())
                    .exec();
        }
    }

    @Override
    public void discard() {
        container.stop();
    }

    @Override
    public String log() {
        return container.getLogs();
    }
}

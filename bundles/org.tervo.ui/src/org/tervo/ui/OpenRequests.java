package org.tervo.ui;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.AtomicFiles;

/** How a second {@code tervo ide PATH} reaches the first: through files in the workspace that both name. */
record OpenRequests(Path workspace) {
    private static final long POLL_MILLIS = 400;

    void send(List<Path> paths) throws IOException {
        for (Path path : paths) {
            AtomicFiles.write(
                    Files.createDirectories(folder()).resolve(UUID.randomUUID() + ".request"),
                    path.toAbsolutePath().toString());
        }
    }

    /** Calls back on a thread of its own, until the job is cancelled. */
    Job listen(Consumer<Path> open) {
        Job job = new Job("Waiting for files to open") {
            @Override
            protected IStatus run(@Nullable IProgressMonitor monitor) {
                File[] requests = folder().toFile().listFiles((parent, name) -> name.endsWith(".request"));
                for (File request : requests == null ? new File[0] : requests) {
                    try {
                        Path path = Path.of(Files.readString(request.toPath()));
                        Files.delete(request.toPath());
                        open.accept(path);
                    } catch (IOException fault) {
                        return org.eclipse.core.runtime.Status.error("Cannot read " + request, fault);
                    }
                }
                if (monitor != null && !monitor.isCanceled()) {
                    schedule(POLL_MILLIS);
                }
                return org.eclipse.core.runtime.Status.OK_STATUS;
            }
        };
        job.setSystem(true);
        job.schedule();
        return job;
    }

    private Path folder() {
        return workspace.resolve(".metadata/requests");
    }
}

package org.tervo.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.tervo.language.ModelLoader;
import org.tervo.language.ReadFiles;
import org.tervo.language.edit.Insertion;

/** Makes and finds Tervo projects and their files. */
public final class Projects {
    private Projects() {}

    /** A new, empty project in the workspace's own folder. A name that is taken gets a number. */
    public static IProject create(String name) throws CoreException {
        IProject project = unused(name);
        project.create(null);
        return opened(project);
    }

    /**
     * The resource for a file or folder on disk, in a project that is made for it if none holds it. Calls take turns,
     * so that files of one folder share one project.
     */
    public static synchronized IResource open(Path path) throws CoreException {
        Path absolute = path.toAbsolutePath().normalize();
        boolean isFolder = Files.isDirectory(absolute);
        Optional<IResource> known = find(absolute, isFolder);
        if (known.isEmpty()) {
            Path folder = isFolder ? absolute : absolute.getParent();
            IProject project = unused(String.valueOf(folder.getFileName()));
            if (Files.isWritable(folder)
                    && root().getWorkspace()
                            .validateProjectLocation(project, IPath.fromPath(folder))
                            .isOK()) {
                IProjectDescription description = root().getWorkspace().newProjectDescription(project.getName());
                description.setLocation(IPath.fromPath(folder));
                project.create(description, null);
                opened(project);
            } else {
                link(create(project.getName()), absolute, isFolder);
            }
        }
        IResource resource = known.isPresent()
                ? known.get()
                : find(absolute, isFolder)
                        .orElseThrow(() -> new CoreException(
                                org.eclipse.core.runtime.Status.error(absolute + " cannot be opened as a project.")));
        opened(resource.getProject());
        resource.refreshLocal(IResource.DEPTH_INFINITE, null);
        return resource;
    }

    /** What the models of all open projects read, as they are saved. */
    public static ReadFiles readFiles() {
        List<Path> models = new ArrayList<>();
        for (IProject project : root().getProjects()) {
            try {
                modelsIn(project).forEach(file -> models.add(pathOf(file)));
            } catch (CoreException closed) {
                // A closed project shows no models.
            }
        }
        return new ReadFiles(Services.installation().loader(), models);
    }

    public static List<IFile> modelsIn(IContainer container) throws CoreException {
        List<IFile> models = new ArrayList<>();
        container.accept(
                proxy -> {
                    if (proxy.getType() == IResource.FILE && proxy.getName().endsWith("." + ModelLoader.EXTENSION)) {
                        models.add((IFile) proxy.requestResource());
                    }
                    return proxy.getType() != IResource.FOLDER
                            || !proxy.getName().startsWith(".");
                },
                IResource.NONE);
        return models;
    }

    public static Path pathOf(IResource resource) {
        return resource.getLocation().toPath();
    }

    public static Optional<IFile> fileAt(Path path) {
        return Stream.of(root().findFilesForLocationURI(path.toAbsolutePath().toUri()))
                .filter(IFile::exists)
                .findFirst();
    }

    public static IWorkspaceRoot root() {
        return ResourcesPlugin.getWorkspace().getRoot();
    }

    private static Optional<IResource> find(Path path, boolean isFolder) {
        IResource[] found = isFolder
                ? root().findContainersForLocationURI(path.toUri())
                : root().findFilesForLocationURI(path.toUri());
        return Stream.of(found)
                .filter(resource -> resource.getProject() != null)
                .findFirst();
    }

    /** For a folder that cannot hold a project's own file, or that holds the workspace. */
    private static void link(IProject project, Path target, boolean isFolder) throws CoreException {
        String name = String.valueOf(target.getFileName());
        if (isFolder) {
            project.getFolder(name).createLink(IPath.fromPath(target), IResource.NONE, null);
        } else {
            project.getFile(name).createLink(IPath.fromPath(target), IResource.NONE, null);
        }
    }

    private static IProject unused(String name) {
        List<String> taken =
                Stream.of(root().getProjects()).map(IProject::getName).collect(Collectors.toCollection(ArrayList::new));
        return root().getProject(Insertion.freeName(name, taken));
    }

    private static IProject opened(IProject project) throws CoreException {
        project.open(null);
        if (!project.hasNature(TervoNature.ID)) {
            IProjectDescription description = project.getDescription();
            description.setNatureIds(Stream.concat(Stream.of(description.getNatureIds()), Stream.of(TervoNature.ID))
                    .toArray(String[]::new));
            project.setDescription(description, null);
        }
        return project;
    }
}

package dev.defocus.cli.files;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Lists the files that a command's arguments stand for. It follows links, but not round a loop. */
public final class FolderWalk extends SimpleFileVisitor<Path> {
  private final Path root;
  private final Set<Object> leftOut;
  private final List<Source> found = new ArrayList<>();

  private FolderWalk(Path root, List<Path> leftOut) {
    this.root = root;
    this.leftOut = leftOut.stream().map(Overwrites::identity).collect(Collectors.toSet());
  }

  /**
   * The file itself, or all that lies below the folder, in the order of their names. A hidden
   * folder, such as .git, is listed and not entered. Whatever cannot be read is listed too, so that
   * it is reported in its turn.
   *
   * @param leftOut what an earlier run of the same command may have written within the folder
   */
  public static List<Source> of(Path input, List<Path> leftOut) {
    if (!isFolder(input)) {
      return List.of(Source.named(input));
    }
    var walk = new FolderWalk(input, leftOut);
    try {
      Files.walkFileTree(input, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, walk);
    } catch (IOException e) {
      throw FileException.reading(input, e);
    }
    return walk.found.stream().sorted(Comparator.comparing(Source::relative)).toList();
  }

  public static boolean isFolder(Path input) {
    return !input.equals(FileNames.STANDARD) && Files.isDirectory(input);
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    if (folder.equals(root)) {
      return FileVisitResult.CONTINUE;
    }
    if (isLeftOut(folder)) {
      return FileVisitResult.SKIP_SUBTREE;
    }
    if (FileNames.isHidden(folder)) {
      var _ = add(folder);
      return FileVisitResult.SKIP_SUBTREE;
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    // Reading a pipe or a device might never end.
    return attributes.isOther() || isLeftOut(file) ? FileVisitResult.CONTINUE : add(file);
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException cause) {
    // A link back to an enclosing folder leads only to files that are listed anyway.
    return cause instanceof FileSystemLoopException ? FileVisitResult.CONTINUE : add(file);
  }

  private boolean isLeftOut(Path path) {
    return leftOut.contains(Overwrites.identity(path));
  }

  private FileVisitResult add(Path file) {
    found.add(new Source(file, root.relativize(file)));
    return FileVisitResult.CONTINUE;
  }
}

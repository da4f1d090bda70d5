package dev.schemadiff.flyway.internal.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.source.ScriptFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The contents of files in a repository. Each is fetched when it is first read, and then kept.
 * Starting git takes far longer than reading a migration, so a folder's scripts are fetched at
 * once.
 */
final class GitBlobs {
  private final Path directory;
  private final Map<String, byte[]> fetched = new HashMap<>();

  GitBlobs(Path directory) {
    this.directory = directory;
  }

  /** {@code neighbours} has the ids of the files that are fetched together with this one. */
  ScriptFile file(String name, String id, List<String> neighbours) {
    return new ScriptFile(name, () -> new ByteArrayInputStream(content(id, neighbours)));
  }

  /** Starts to fetch files that will be read, so that git works while other sources are opened. */
  void fetchAhead(List<String> ids) {
    if (ids.isEmpty()) {
      return;
    }
    Thread thread =
        new Thread(
            () -> {
              try {
                content(ids.get(0), ids);
              } catch (IOException e) {
                /* Whoever reads the file tries again, and reports it. */
              }
            },
            "git");
    thread.setDaemon(true);
    thread.start();
  }

  private synchronized byte[] content(String id, List<String> neighbours) throws IOException {
    if (!fetched.containsKey(id)) {
      Set<String> wanted = new LinkedHashSet<>(neighbours);
      wanted.add(id);
      wanted.removeIf(fetched::containsKey);
      fetch(wanted);
    }
    byte[] content = fetched.get(id);
    if (content == null) {
      throw new IOException("git cat-file failed");
    }
    return content;
  }

  /** Git answers each id with a line {@code ID blob SIZE}, that many bytes and a line break. */
  private void fetch(Set<String> ids) throws IOException {
    Process git =
        new ProcessBuilder("git", "cat-file", "--batch", "--buffer")
            .directory(directory.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    // Git answers before it has read all the ids, so one thread could not do both.
    new Thread(() -> send(ids, git), "git").start();
    try (InputStream in = git.getInputStream()) {
      for (String id : ids) {
        String[] header = line(in).split(" ", -1);
        if (header.length == 3) {
          int size = Integer.parseInt(header[2]);
          byte[] content = in.readNBytes(size);
          if (in.read() == '\n') {
            fetched.put(id, content);
          }
        }
      }
    } catch (NumberFormatException e) {
      throw new IOException("a file in git is too large", e);
    } finally {
      git.destroy();
    }
  }

  private static void send(Set<String> ids, Process git) {
    try (OutputStream out = git.getOutputStream()) {
      out.write((String.join("\n", ids) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      // The reader then misses its answers, and reports that.
      git.destroy();
    }
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
      line.append((char) next);
    }
    return line.toString();
  }
}

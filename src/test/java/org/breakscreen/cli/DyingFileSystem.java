package org.breakscreen.cli;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * The local disk as {@code dying:}. After so many writes all fail, the clean-up too, as in a crash.
 */
public final class DyingFileSystem extends RawLocalFileSystem {
  static final AtomicInteger WRITES_LEFT = new AtomicInteger();

  @Override
  public URI getUri() {
    return URI.create("dying:///");
  }

  @Override
  public String getScheme() {
    return "dying";
  }

  @Override
  public FSDataOutputStream create(
      Path file,
      boolean overwrite,
      int buffer,
      short replication,
      long block,
      Progressable progress)
      throws IOException {
    write();
    return super.create(file, overwrite, buffer, replication, block, progress);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    write();
    return super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (WRITES_LEFT.get() < 0) {
      throw new IOException("the disk is gone");
    }
    return super.delete(path, recursive);
  }

  private static void write() throws IOException {
    if (WRITES_LEFT.decrementAndGet() < 0) {
      throw new IOException("the disk is gone");
    }
  }
}

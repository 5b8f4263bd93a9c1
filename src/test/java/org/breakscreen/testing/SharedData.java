package org.breakscreen.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The real records that lie beside the checkout. */
public final class SharedData {
  private static final Path FOLDER = Path.of("../shared/data").toAbsolutePath().normalize();

  private SharedData() {}

  /** A file of the folder. Without the folder the test is skipped, or under CI=true it fails. */
  public static Path file(String name) {
    boolean present = Files.isDirectory(FOLDER);
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as("%s must exist under CI=true", FOLDER).isTrue();
    }
    assumeTrue(present, FOLDER + " is absent");
    return FOLDER.resolve(name);
  }
}

package org.breakscreen.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.breakscreen.job.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which commands take settings. */
final class SettingsOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = 50,
      description = "Settings in HOCON; conf/defaults.conf lists them.")
  private @Nullable String config;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 51,
      description = "One setting, over those of --config. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  /** The settings, with further assignments over the user's. */
  Settings load(String... more) {
    return Settings.load(config, Stream.concat(assignments.stream(), Stream.of(more)).toList());
  }
}

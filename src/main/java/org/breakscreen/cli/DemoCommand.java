package org.breakscreen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.breakscreen.BadInputException;
import org.breakscreen.Locations;
import org.breakscreen.Resources;
import org.breakscreen.job.ScreenRequest;
import org.breakscreen.job.Settings;
import org.breakscreen.store.ResultStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A first run that needs no data. */
@Command(name = "demo", description = "Screen a simulated gauge network and the Nile.")
final class DemoCommand extends SparkCommand {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where the results go (default: ${DEFAULT-VALUE}).")
  private String output = "breakscreen-demo";

  @Override
  void run(SparkProvider spark) throws IOException {
    Configuration hadoop = spark.get().sparkContext().hadoopConfiguration();
    // The input lies beside the results, where executors can read it and users can look at it.
    Path folder = new Path(ResultStore.forWriting(output, hadoop).directory(), "_demo-input");
    write(new Path(folder, "simulated_gauges.csv"), DemoNetwork.csv(), hadoop);
    write(new Path(folder, "nile.csv"), Resources.text("cli/nile.csv"), hadoop);
    out().println(DemoNetwork.DESCRIPTION);
    out().println("The Nile at Aswan, 1871-1970, is real (Cobb 1978).");
    out().flush();
    ScreenCommand.screen(
        spark,
        new ScreenRequest(
            List.of(folder.toString()),
            Optional.of(output),
            Settings.load(null, List.of()),
            null,
            null),
        out(),
        err());
  }

  private static void write(Path path, String text, Configuration hadoop) {
    try (OutputStream file = Locations.fileSystem(path, hadoop).create(path, true)) {
      file.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new BadInputException(
          "cannot write "
              + Locations.display(path)
              + ": "
              + e.getMessage()
              + "; choose another folder with --output",
          e);
    }
  }
}

package org.breakscreen.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import org.breakscreen.BadInputException;
import org.breakscreen.Text;
import org.breakscreen.job.Calibration;
import org.breakscreen.job.LawSupply;
import org.breakscreen.screen.ScreenOptions;
import org.breakscreen.screen.Screener;
import org.breakscreen.stats.law.LawNode;
import org.breakscreen.stats.law.LawTable;
import org.breakscreen.stats.law.NullLaws;
import org.breakscreen.stats.law.NullModel;
import org.breakscreen.store.ResultStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Simulates null laws ahead of need, or remakes those in the jar. */
@Command(
    name = "calibrate",
    description =
        "Simulate the null laws of some settings for all lengths. screen does so by itself for the lengths it meets.")
final class CalibrateCommand extends SparkCommand {
  @ArgGroup(multiplicity = "1")
  private Destination destination;

  @Mixin private SettingsOptions settings;

  @Option(
      names = "--only",
      paramLabel = "PREFIX",
      description = "Only the families whose names start so, such as wald-trend.")
  private String only = "";

  private static final class Destination {
    @Option(
        names = "--output",
        paramLabel = "DIR",
        description = "The results folder whose runs are to use the laws.")
    private @Nullable String output;

    @Option(
        names = "--resources",
        paramLabel = "DIR",
        description = "Write the files that ship in the jar to this folder.")
    private @Nullable Path resources;
  }

  @Override
  void run(SparkProvider provider) throws IOException {
    ScreenOptions options = settings.load(provider).screen();
    List<NullModel> models =
        Screener.nullModels(options).stream()
            .filter(model -> model.key().startsWith(only))
            .toList();
    if (models.isEmpty()) {
      throw new BadInputException(
          "no family of laws starts with '"
              + only
              + "'; the families are "
              + Screener.nullModels(options).stream()
                  .map(NullModel::key)
                  .collect(Collectors.joining(", ")));
    }
    SparkSession spark = provider.get();
    for (NullModel model : models) {
      Set<LawNode> nodes = model.allNodes();
      String done = Text.count(nodes.size(), "table") + " of " + Text.count(model.draws(), "draw");
      err().println("Calibrating " + model.key() + " ...");
      if (destination.resources != null) {
        Files.write(
            Files.createDirectories(destination.resources).resolve(NullLaws.resourceName(model)),
            LawTable.toBytes(Calibration.simulate(spark, nodes)));
      } else if (NullLaws.isShipped(model)) {
        done = "ships in the jar";
      } else {
        ResultStore store =
            ResultStore.forWriting(
                requireNonNull(destination.output), spark.sparkContext().hadoopConfiguration());
        store.create();
        new LawSupply(spark, store.laws()).tables(nodes, () -> {});
      }
      out().println(model.key() + ": " + done);
      out().flush();
    }
  }
}

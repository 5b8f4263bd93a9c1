package org.breakscreen.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.breakscreen.stats.law.LawNode;
import org.breakscreen.stats.law.LawTable;
import org.breakscreen.store.LawCache;

/** Gets the laws that the jar lacks: from the results directory, or else by simulating them. */
public record LawSupply(SparkSession spark, LawCache cache) {
  /**
   * The tables of some nodes. New ones are added to the cache.
   *
   * @param beforeSimulating called if any has to be simulated
   */
  public List<LawTable> tables(Collection<LawNode> nodes, Runnable beforeSimulating)
      throws IOException {
    List<LawTable> tables = new ArrayList<>();
    List<LawNode> missing = new ArrayList<>();
    nodes.forEach(node -> cache.find(node).ifPresentOrElse(tables::add, () -> missing.add(node)));
    if (!missing.isEmpty()) {
      beforeSimulating.run();
    }
    for (LawTable table : Calibration.simulate(spark, missing)) {
      cache.add(table);
      tables.add(table);
    }
    return tables;
  }
}

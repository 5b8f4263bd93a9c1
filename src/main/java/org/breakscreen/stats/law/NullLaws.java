package org.breakscreen.stats.law;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.breakscreen.stats.Vectors;

/**
 * The simulated null laws. Those of the default settings ship in the jar. Any other is taken from
 * the tables given, or else simulated here and now, with the same result. It is thread-safe.
 */
public final class NullLaws {
  private static final int MOST_BLENDS = 4096;
  private static final Map<NullModel, Map<String, LawTable>> SHIPPED = new ConcurrentHashMap<>();

  private final Map<String, LawTable> others = new ConcurrentHashMap<>();
  private final Map<LawNode, Map<String, QuantileLaw>> blends = new ConcurrentHashMap<>();

  /** The shipped laws, and tables that were simulated elsewhere. */
  public NullLaws(Collection<LawTable> tables) {
    tables.forEach(table -> others.put(table.key(), table));
  }

  /** The name of the resource, beside this class, that holds a model's shipped tables. */
  public static String resourceName(NullModel model) {
    return model.key() + ".law";
  }

  /** Whether the jar has the laws of a model. */
  public static boolean isShipped(NullModel model) {
    return !shipped(model).isEmpty();
  }

  /** The law of each statistic of a model that exists at a length and a parameter. */
  public Map<String, QuantileLaw> of(NullModel model, int length, double parameter) {
    LawNode point = new LawNode(model, length, parameter);
    Map<String, QuantileLaw> laws = blends.get(point);
    if (laws == null) {
      if (blends.size() > MOST_BLENDS) {
        blends.clear();
      }
      laws = blend(point);
      blends.put(point, laws);
    }
    return laws;
  }

  private Map<String, QuantileLaw> blend(LawNode point) {
    Map<String, double[]> sums = new HashMap<>();
    Map<String, Double> weights = new HashMap<>();
    point
        .model()
        .blend(point.length(), point.parameter())
        .forEach(
            (node, weight) ->
                table(node)
                    .quantiles()
                    .forEach(
                        (name, quantiles) -> {
                          double[] sum =
                              sums.computeIfAbsent(name, unused -> new double[LawTable.POINTS]);
                          Arrays.setAll(sum, i -> sum[i] + weight * quantiles[i]);
                          weights.merge(name, weight, Double::sum);
                        }));
    Map<String, QuantileLaw> laws = new HashMap<>();
    sums.forEach(
        (name, sum) -> {
          Vectors.scale(sum, 1 / weights.getOrDefault(name, 1.0));
          laws.put(name, new QuantileLaw(sum, point.model().tailScale(name, point.length())));
        });
    return laws;
  }

  private LawTable table(LawNode node) {
    LawTable table = shipped(node.model()).get(node.key());
    return table != null
        ? table
        : others.computeIfAbsent(
            node.key(),
            unused ->
                node.tabulate(IntStream.range(0, node.chunks()).mapToObj(node::simulate).toList()));
  }

  private static Map<String, LawTable> shipped(NullModel model) {
    return SHIPPED.computeIfAbsent(
        model,
        unused -> {
          try (InputStream in = NullLaws.class.getResourceAsStream(resourceName(model))) {
            return in == null
                ? Map.of()
                : LawTable.read(in).stream()
                    .collect(Collectors.toMap(LawTable::key, table -> table));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
